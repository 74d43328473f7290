// The disciplines of a line besides full duplex.
#pragma once

#include "interpreter.h"
#include "port.h"

// Both main channel and reverse channel.
extern const Protocol half_duplex;

// Asynchronous, and only on the first port.
extern const Protocol multipoint;
// Whether a host has addressed the terminal lately.
bool multipoint_is_active(void);
// ESC & g
extern const Family multipoint_attention;

enum { ASCII_7 = 1, ASCII_8, EBCDIC };
enum { SHOW_NO_LINE = 0, SHOW_LINE_DATA_MODE = 2, SHOW_LINE_ACTIVITY };
enum { MULTIPOINT_BUFFER_ROOM = 4096, MOST_MULTIPOINT_BUFFERS = 16 };
