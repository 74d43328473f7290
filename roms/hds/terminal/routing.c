#include "routing.h"

#include "buffers.h"
#include "commands.h"
#include "editing.h"
#include "jobs.h"
#include "parser.h"
#include "scheduler.h"

const uint8_t network_bits[DEVICES] = {1 << LINE_1, 1 << LINE_2, 1 << LINE_3, TO_DISPLAY};

static void send_to_lines(uint8_t byte) {
    for (uint8_t line = 0; line < LINES; line++) {
        if (!(network & network_bits[line]))
            continue;
        if (!line_room(lines[line]))
            refuse();
        send_to(line);
        send(byte);
    }
}

static void deliver(uint8_t byte) {
    if (network & TO_LINES)
        send_to_lines(byte);
    if (!(network & TO_DISPLAY))
        return;
    if ((byte >= ' ' && byte != RUB) || list.transparent)
        write_character(byte);
    else if (byte != RUB && control_commands[byte])
        control_commands[byte]();
}

void route(uint8_t byte) {
    deliver(byte);
    if (!list.new_line || list.transparent)
        return;
    if (requester == KEYBOARD) {
        if (byte == CR)
            deliver(LF);
    } else if (byte == LF) {
        deliver(CR);
    }
}

void route_request_to_send(uint8_t line) {
    uint8_t used = config.routes[LINE_1].network | config.routes[LINE_2].network |
                   config.routes[LINE_3].network | config.routes[KEYBOARD].network;
    serial_request_to_send(line, !config.lines[line].needs_cts || used & network_bits[line] ||
                                     job_is_running(line) || !serial_is_drained(line));
}

static void set_network(uint8_t device, uint8_t destinations) {
    config.routes[device].network = destinations;
    network = config.routes[requester].network;
    turn_is_over = true;
}

// An attached line gets whatever the display does.
static void show_or_not(uint8_t device, bool shown) {
    uint8_t others = config.routes[device].network & ~(TO_DISPLAY | config.attached);
    set_network(device, shown ? others | TO_DISPLAY | config.attached : others);
}

void route_keyboard_by_modes(void) {
    uint8_t line = network_bits[config.keyboard_line];
    bool kept_back = config.local || config.block;
    show_or_not(KEYBOARD, kept_back || !config.full_duplex);
    uint8_t others = config.routes[KEYBOARD].network & ~line;
    set_network(KEYBOARD, kept_back ? others : others | line);
}

void route_local_or_remote(void) {
    show_or_not(config.keyboard_line, !config.local);
    route_keyboard_by_modes();
}

static bool is_usable(uint8_t line) {
    if (line < LINES && line_is_available(lines[line]))
        return true;
    refuse();
    return false;
}

void set_output_network(void) {
    uint8_t device = named_device(parameter(sequence.second_list));
    uint8_t destinations = 0;
    if (device == NONE) {
        refuse();
        return;
    }
    for (uint8_t index = 0; index < sequence.second_list; index++) {
        uint8_t number = parameter(index);
        if (number == 9) {
            destinations |= TO_DISPLAY;
        } else if (number) {
            if (!is_usable(--number))
                return;
            destinations |= network_bits[number];
        }
    }
    set_network(device, destinations);
}

void set_keyboard_line(void) {
    uint8_t line = repeat_count() - 1;
    if (!is_usable(line))
        return;
    uint8_t others = config.routes[KEYBOARD].network & ~network_bits[config.keyboard_line];
    if (config.local) {
        show_or_not(config.keyboard_line, true);
        show_or_not(line, false);
    }
    config.keyboard_line = line;
    set_network(KEYBOARD, config.local || config.block ? others : others | network_bits[line]);
}

static void attach(uint8_t line) {
    if (!is_usable(line))
        return;
    config.attached |= network_bits[line];
    for (uint8_t device = 0; device < DEVICES; device++) {
        uint8_t destinations = config.routes[device].network;
        if (destinations & TO_DISPLAY)
            set_network(device, destinations | network_bits[line]);
    }
}

static void detach(uint8_t line) {
    uint8_t others = ~network_bits[line];
    config.attached &= others;
    for (uint8_t device = 0; device < DEVICES; device++)
        set_network(device, config.routes[device].network & others);
}

void media_control(void) {
    uint8_t action = sequence.values[0];
    if (action == PRINT_TO_CURSOR ||
        (sequence.marker && (action == PRINT_WINDOW || action == PRINT_LINE))) {
        if (is_usable(LINE_2))
            job_print(action);
    } else if (action == 2) {
        if (is_usable(LINE_3))
            job_transmit(LINE_3);
    } else if (action >= 4 && action <= 7) {
        uint8_t line = action < 6 ? LINE_2 : LINE_3;
        if (action & 1)
            attach(line);
        else
            detach(line);
    } else {
        refuse();
    }
}
