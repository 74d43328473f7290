// HP's multipoint protocol, a relative of IBM's binary synchronous one: the host polls a terminal
// for its blocks, or selects it to give it some, and every block is checked and acknowledged.

#include <string.h>

#include "board.h"
#include "inbox.h"
#include "line_code.h"
#include "messages.h"
#include "outbox.h"
#include "protocols.h"
#include "terminal.h"

enum { GROUP_POLL = '"', EVERYONE = '~' };
enum { ADDRESS_LENGTH = 4, ACTIVITY_FRAMES = 30, WAIT_TENTHS = 20 };

typedef enum {
    CONTROL,     // between EOT and ENQ
    OVERHEARING, // until EOT
    TEXT_IN,
    IN_BLOCK,
    TEXT_OUT,
} Phase;

static Phase phase;
static uint8_t address[ADDRESS_LENGTH];
static uint8_t address_length;
static bool after_dle;
static bool is_broadcast; // it is not answered
static Answer due;        // the acknowledgement of the last block, in either direction
static bool last_was_bad;
static bool is_first_block; // since the poll
static bool has_sent_block; // and not a delay
static bool break_pressed;
static uint8_t wait_frames;
static uint8_t activity_frames;
static bool is_listening;

#define options (&port->config.multipoint)

static void transmit_control(uint8_t code) {
    transmission_begin();
    port_transmit(line_encode(code));
    transmission_end();
}

static void enter_control(void) {
    phase = CONTROL;
    address_length = wait_frames = 0;
}

static void give_up_line(void) {
    transmit_control(EOT);
    enter_control();
}

static void start(void) {
    port_move_buffer(MULTIPOINT_LINE_CELLS, MULTIPOINT_LINE_SIZE);
    inbox_clear();
    outbox_clear();
    enter_control();
    messages_reset();
    break_pressed = false;
}

// Text in

static void acknowledge(void) {
    if (last_was_bad) {
        transmit_control(NAK);
        return;
    }
    Answer answer = break_pressed ? REVERSE_INTERRUPT : inbox_has_room() ? due : WAIT_ACK;
    break_pressed = false;
    transmission_begin();
    port_transmit(line_encode(DLE));
    port_transmit(line_encode_answer(answer));
    transmission_end();
}

static void in_block(uint16_t received) {
    BlockState state = inbox_add(received);
    if (state == BLOCK_UNFINISHED)
        return;
    phase = is_broadcast ? OVERHEARING : TEXT_IN;
    last_was_bad = state == BLOCK_BAD;
    if (state == BLOCK_GOOD)
        due ^= ACK_1;
    if (is_broadcast)
        return;
    if (state == BLOCK_TOO_LONG)
        give_up_line();
    else
        acknowledge();
}

static void begin_block(void) {
    phase = IN_BLOCK;
    inbox_begin_block(after_dle);
}

static void be_selected(bool broadcast) {
    phase = TEXT_IN;
    is_broadcast = broadcast;
    due = ACK_0;
    last_was_bad = false;
    messages_drop();
}

// Text out

static void transmit_next(void) {
    has_sent_block = outbox_has_block();
    if (has_sent_block) {
        outbox_transmit(is_first_block);
    } else if (is_first_block) {
        give_up_line();
    } else {
        // The rest of the message is not ready.
        transmission_begin();
        port_transmit(line_encode(STX));
        port_transmit(line_encode(ENQ));
        transmission_end();
    }
}

static void be_polled(void) {
    phase = TEXT_OUT;
    due = ACK_1;
    is_first_block = true;
    transmit_next();
}

static void be_answered(Answer answer) {
    if (answer == WAIT_ACK) {
        transmit_control(ENQ);
    } else if (answer == (due ^ ACK_1) || !has_sent_block) {
        transmit_next();
    } else if (answer != NO_ANSWER) {
        is_first_block = false;
        due ^= ACK_1;
        if (outbox_acknowledge() || answer == REVERSE_INTERRUPT)
            give_up_line();
        else
            transmit_next();
    }
}

// Control mode

// Each character of an address comes twice. 0 if they disagree.
static uint8_t address_part(uint8_t index) {
    return address_length == ADDRESS_LENGTH && address[index] == address[index + 1] ? address[index]
                                                                                    : 0;
}

static void be_addressed(bool enquires) {
    uint8_t group = address_part(0), device = address_part(2);
    phase = OVERHEARING;
    if (device == EVERYONE && (group == EVERYONE || group == options->select_group)) {
        be_selected(true);
    } else if (enquires && device == options->device && group == options->select_group) {
        be_selected(false);
        acknowledge();
    } else if (enquires && group == options->poll_group &&
               (device == options->device || device == GROUP_POLL)) {
        be_polled();
    } else {
        return;
    }
    activity_frames = ACTIVITY_FRAMES;
}

static void in_control(uint8_t code) {
    if (code == ENQ || code == STX) {
        be_addressed(code == ENQ);
    } else if (code >= ' ' && code != DEL) {
        if (address_length == ADDRESS_LENGTH)
            memmove(address, address + 1, --address_length);
        address[address_length++] = code;
    }
}

static void hear(uint16_t received) {
    if (phase == IN_BLOCK) {
        in_block(received);
        return;
    }
    uint8_t byte = received;
    if (byte == PAD)
        return;
    uint8_t code = received >= DAMAGED || !line_parity_is_good(byte) ? NUL : line_decode(byte);
    if (code == EOT) {
        if (after_dle && phase >= TEXT_IN)
            port_hang_up();
        enter_control();
    } else if (phase == CONTROL) {
        in_control(code);
    }
    if (phase == TEXT_IN && code == STX) {
        begin_block();
    } else if (phase == TEXT_OUT && after_dle) {
        be_answered(line_decode_answer(byte));
    } else if (phase == TEXT_OUT && code == NAK) {
        if (outbox_has_block())
            transmit_next();
        else
            wait_frames = terminal_frames(WAIT_TENTHS);
    }
    after_dle = code == DLE;
}

// A host that was told to wait, and asks again, is answered when there is room or after a while.
static void enquire(void) {
    if (inbox_has_room() || last_was_bad)
        acknowledge();
    else
        wait_frames = terminal_frames(WAIT_TENTHS);
}

static void listen(void) {
    if (is_listening || port->monitoring)
        return;
    is_listening = true;
    for (int16_t received; (received = port_take()) != NOTHING;) {
        if (phase == TEXT_IN && !is_broadcast && received == line_encode(ENQ))
            enquire();
        else
            hear(received);
    }
    is_listening = false;
}

// Another WACK, or another delay, is sent only if two seconds bring no room or no block.
static void wait_one_frame(void) {
    bool is_sending = phase == TEXT_OUT;
    if (--wait_frames && !(is_sending ? outbox_has_block() : inbox_has_room()))
        return;
    wait_frames = 0;
    if (is_sending)
        transmit_next();
    else
        acknowledge();
}

static void each_frame(void) {
    if (activity_frames)
        activity_frames--;
    if (is_listening)
        return;
    if (wait_frames)
        wait_one_frame();
    listen();
    // The line is shared, so the terminal asks for it only while it transmits.
    if ((port->lines & REQUEST_TO_SEND) && port_is_drained())
        port_set_lines(REQUEST_TO_SEND, 0);
}

static int16_t receive(void) {
    if (port->monitoring) {
        int16_t received = port_take();
        return received == NOTHING ? NOTHING : line_decode(received);
    }
    listen();
    int16_t code;
    do
        code = inbox_take();
    while (code == NUL || code == DEL);
    return code;
}

bool multipoint_is_active(void) {
    return activity_frames != 0;
}

static void press_break(void) {
    if (phase == TEXT_IN || phase == IN_BLOCK) {
        break_pressed = true;
    } else if (phase != TEXT_OUT) {
        outbox_clear();
        message_of_one(CAN);
    }
}

const Protocol multipoint = {receive,     NULL,  message_add, message_end,
                             press_break, start, each_frame};
