// The two SCN2681s: three lines and the keyboard.
#include "hardware.h"
#include "hds_ports.h"

enum { HAS_ROOM = 0x04, DRAINED = 0x08 };
enum { ENABLE = 0x05, FIRST_MODE_REGISTER = 0x10, START_BREAK = 0x60, STOP_BREAK = 0x70 };
enum { SEVEN_BITS = 2, EIGHT_BITS = 3, ONE_STOP_BIT = 0x07, TWO_STOP_BITS = 0x0F };
enum { SECOND_RATES = 0x80, TIMER_FROM_CRYSTAL = 0x60, BOTH_RECEIVERS = 0x22 };
enum { BY_TIMER = 0xD, BAUD_2400 = 10, BAUD_3600 = 11, KEYBOARD_CHANNEL = LINES, CHANNELS };

static const uint8_t channels[CHANNELS] = {FIRST_DUART, FIRST_DUART + CHANNEL_B, SECOND_DUART,
                                           SECOND_DUART + CHANNEL_B};
static const uint8_t chips[CHANNELS] = {FIRST_DUART, FIRST_DUART, SECOND_DUART, SECOND_DUART};
// A line's CTS among its chip's inputs, and its RTS among the outputs.
static const uint8_t pins[LINES] = {1, 2, 1};

// A chip has one of two sets of rates, and a timer for a rate that the set lacks.
typedef struct {
    uint8_t clock_select[2];
    uint16_t divisor;
} Rate;

#define LACKING BY_TIMER
static const Rate rates[BAUD_RATES] = {
    {{0, LACKING}, 2304}, {{LACKING, 0}, 1536}, {{1, 1}, 0},   {{2, 2}, 0},
    {{LACKING, 3}, 768},  {{4, 4}, 0},          {{5, 5}, 0},   {{6, 6}, 0},
    {{LACKING, 10}, 64},  {{LACKING, 7}, 58},   {{8, 8}, 0},   {{LACKING, LACKING}, 32},
    {{9, 9}, 0},          {{10, LACKING}, 16},  {{11, 11}, 0},
};

static Framing framings[CHANNELS];
static uint8_t signalled;

static void clock_channel(uint8_t channel, uint8_t set) {
    const Rate *rate = &rates[framings[channel].baud];
    uint8_t chip = chips[channel], select = rate->clock_select[set];
    if (select == BY_TIMER) {
        port_write(chip + TIMER_HIGH, rate->divisor >> 8);
        port_write(chip + TIMER_LOW, rate->divisor);
        port_read(chip + START_TIMER);
    }
    port_write(channels[channel] + CLOCK_SELECT, select << 4 | select);
}

// The set suits channel A, and B has the timer if need be; unless A's rate is in neither set.
static void clock_chip(uint8_t channel_a) {
    uint8_t decisive = framings[channel_a].baud;
    if (decisive == BAUD_3600)
        decisive = framings[channel_a + 1].baud;
    uint8_t set = rates[decisive].clock_select[0] == LACKING;
    port_write(chips[channel_a] + AUXILIARY, (set ? SECOND_RATES : 0) | TIMER_FROM_CRYSTAL);
    clock_channel(channel_a, set);
    clock_channel(channel_a + 1, set);
}

void serial_set_framing(uint8_t line, const Framing *framing) {
    static const uint8_t parity_modes[PARITIES] = {0x10, 0x00, 0x04, 0x0C, 0x08};
    Framing *old = &framings[line];
    uint8_t channel = channels[line];
    if (old->baud == framing->baud && old->parity == framing->parity &&
        old->two_stop_bits == framing->two_stop_bits)
        return;
    *old = *framing;
    port_write(channel + COMMAND, FIRST_MODE_REGISTER);
    port_write(channel + MODE,
               parity_modes[old->parity] | (line < LINES ? SEVEN_BITS : EIGHT_BITS));
    port_write(channel + MODE, old->two_stop_bits ? TWO_STOP_BITS : ONE_STOP_BIT);
    clock_chip(line & ~1);
    port_write(channel + COMMAND, ENABLE);
}

void duarts_start(void) {
    static const Framing keyboard = {BAUD_2400, EVEN_PARITY, true};
    for (uint8_t channel = 0; channel < CHANNELS; channel++)
        framings[channel].parity = NONE;
    serial_set_framing(KEYBOARD_CHANNEL, &keyboard);
    port_write(FIRST_DUART + INTERRUPT_MASK, BOTH_RECEIVERS);
    port_write(SECOND_DUART + INTERRUPT_MASK, BOTH_RECEIVERS);
}

bool serial_has_room(uint8_t line) {
    return port_read(channels[line] + STATUS) & HAS_ROOM;
}

bool serial_is_drained(uint8_t line) {
    return port_read(channels[line] + STATUS) & DRAINED;
}

void serial_send(uint8_t line, uint8_t byte) {
    port_write(channels[line] + DATA, byte);
}

void serial_break(uint8_t line, bool spacing) {
    port_write(channels[line] + COMMAND, spacing ? START_BREAK : STOP_BREAK);
}

void serial_request_to_send(uint8_t line, bool on) {
    port_write(chips[line] + (on ? LOWER_PINS : RAISE_PINS), pins[line]);
}

bool serial_clear_to_send(uint8_t line) {
    return !(port_read(chips[line] + INPUT_PINS) & pins[line]);
}

void keyboard_signal(uint8_t signals) {
    if (signals != signalled && serial_has_room(KEYBOARD_CHANNEL)) {
        signalled = signals;
        serial_send(KEYBOARD_CHANNEL, signals);
    }
}
