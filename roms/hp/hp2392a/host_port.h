// The 2392A's two ports, and what happens to the host's bytes before the interpreter has them.
#pragma once

#include "types.h"

#define PRINTER_PORT (ports + !active.ports_are_swapped)

// By the Stop key.
extern bool host_port_is_stopped;
extern bool host_port_is_recording;

// Makes both ports follow the active configuration.
void host_port_configure(void);
void host_port_reset(void);

// Record mode: what arrives goes to the "to" devices. A record that starts with `ending` ends it,
// unless that is NUL. With `reports`, the host is told how it went.
void host_port_record(uint8_t ending, bool reports);
void host_port_end_recording(char completion);

// While a counted record is being collected, neither padding nor ENQ is taken out of it.
void host_port_pass_binary(bool passes);
