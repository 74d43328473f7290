// Nothing here waits. A device whose output has nowhere to go misses its turn, its input buffer
// fills, and XOFF passes the wait on to its host.
#include "scheduler.h"

#include "bell.h"
#include "buffers.h"
#include "commands.h"
#include "diagnostics.h"
#include "editing.h"
#include "function_keys.h"
#include "jobs.h"
#include "key_input.h"
#include "parser.h"
#include "resetting.h"
#include "routing.h"
#include "setup_mode.h"
#include "status_row.h"
#include "viewport.h"

// A character can become two, and the last of a turn a reply.
enum { CHARACTERS_A_TURN = 16, ROOM_FOR_A_TURN = 2 * CHARACTERS_A_TURN + 16 };

bool turn_is_over;

static Sequence parked[DEVICES];
static uint8_t frames_seen;
static bool busy;
// The one whose turn it is.
static Line *served;

void sequences_cancel(void) {
    sequence.next = NULL;
    for (uint8_t device = 0; device < DEVICES; device++)
        parked[device].next = NULL;
}

static void give_turn_to(uint8_t device) {
    busy = true;
    turn_is_over = false;
    if (device == requester)
        return;
    if (sequence.next)
        parked[requester] = sequence;
    sequence.next = NULL;
    if (parked[device].next)
        sequence = parked[device];
    parked[device].next = NULL;
    state_select(device);
}

static void follow_cursor(void) {
    if (window_is_watched && (uint8_t)(window.cursor.row - config.screen_top) >= SCREEN_ROWS)
        view_include(window.cursor.row);
}

void obey(uint8_t byte) {
    if (sequence.next)
        sequence.next(byte);
    else if (byte == CMD)
        parser_begin();
    else
        route(byte);
    follow_cursor();
}

static void obey_line(uint8_t byte) {
    bool is_delay = byte == config.message[DELAY_CHARACTER][0];
    // The interrupt could not know what the commands ahead of it would make of an XOFF.
    if (byte == XOFF && (list.transparent || is_delay || !config.lines[requester].heeds_xoff))
        served->stopped = false;
    if (byte == list.escape)
        obey(CMD);
    else if (list.transparent ||
             !(is_delay || byte == NUL || byte == RUB || byte == XON || byte == XOFF))
        obey(byte);
}

// A stopped line holds up nothing of its own device's, since the XON may be behind what waits.
static bool must_wait_for(uint8_t number) {
    const Line *line = lines[number];
    return (job_is_running(number) || line_room(line) < ROOM_FOR_A_TURN) && line_is_flowing(line);
}

static bool must_wait(uint8_t device) {
    uint8_t own_line = device == KEYBOARD ? config.keyboard_line : device;
    uint8_t destinations = config.routes[device].network;
    if (must_wait_for(own_line))
        return true;
    if (!(destinations & TO_LINES) && job_owners[LINE_2] != device && job_owners[LINE_3] != device)
        return false;
    for (uint8_t line = 0; line < LINES; line++) {
        if (line == own_line || !(destinations & network_bits[line] || job_owners[line] == device))
            continue;
        if (job_is_running(line) || line_room(lines[line]) < ROOM_FOR_A_TURN)
            return true;
    }
    return false;
}

static void play(uint8_t device) {
    give_turn_to(device);
    for (uint8_t count = CHARACTERS_A_TURN; count && !turn_is_over; count--)
        playback_continue();
}

// Whether printable characters are only to be shown.
static bool is_plain(void) {
    return !sequence.next && network == TO_DISPLAY && list.escape < ' ' &&
           (int8_t)config.message[DELAY_CHARACTER][0] < ' ';
}

static void read_text(void) {
    uint8_t count = line_run(served);
    if (count)
        served->input_tail += write_run(served->input + served->input_tail, count);
}

static void read_line(void) {
    for (uint8_t count = CHARACTERS_A_TURN; count && !turn_is_over; count--) {
        uint8_t byte = line_take(served);
        if (byte == NONE)
            return;
        obey_line(byte);
        if (byte >= ' ' && !turn_is_over && is_plain())
            read_text();
    }
}

static void serve_line(uint8_t number) {
    served = lines[number];
    if (playback_depths[number]) {
        if (!must_wait(number))
            play(number);
    } else if (served->input_head != served->input_tail && !must_wait(number)) {
        give_turn_to(number);
        read_line();
    }
    if (job_is_running(number) && job_continue(number))
        busy = true;
    if ((served->output_head != served->output_tail || served->throttled) && line_transmit(served))
        busy = true;
}

// A printer that has stopped must not take the keys with it, so they wait only for their own line.
static void serve_keyboard(void) {
    if (keys_urgent()) {
        playback_cancel();
    } else if (playback_depths[KEYBOARD]) {
        if (!must_wait(KEYBOARD))
            play(KEYBOARD);
        return;
    } else if (!keys_waiting() || (!in_setup && must_wait_for(config.keyboard_line))) {
        return;
    }
    give_turn_to(KEYBOARD);
    keys_obey_next();
    follow_cursor();
}

// A host that is waiting for its transmission can still stop it.
static void look_for_halt(uint8_t number) {
    Line *line = lines[number];
    const AttributeList *its_list = list_of(number);
    bool after_escape = false;
    if (its_list->transparent || !config.ansi)
        return;
    for (uint8_t index = line->input_tail; index != line->input_head;) {
        uint8_t byte = line->input[index++];
        if (after_escape && byte == 'a') {
            line->input_tail = index;
            give_turn_to(number);
            halt_terminal();
            return;
        }
        after_escape = byte == its_list->escape;
    }
}

static void tick(void) {
    for (uint8_t line = 0; line < LINES; line++) {
        if (!job_is_running(line))
            continue;
        job_tick(line);
        if (job_owners[line] != KEYBOARD && !(frames_seen % 8))
            look_for_halt(job_owners[line]);
    }
    if (frames_seen == board_frames) {
        bell_tick();
        view_tick();
        status_row_tick();
        if (frames_seen % 4 < LINES)
            route_request_to_send(frames_seen % 4);
    }
}

void main(void) {
    power_on();
    frames_seen = board_frames;
    for (;;) {
        busy = false;
        for (uint8_t line = 0; line < LINES; line++)
            serve_line(line);
        serve_keyboard();
        if (tests_repeat) {
            give_turn_to(tests_requester);
            tests_run_again();
        }
        if (view_is_stale)
            view_refresh();
        if (busy)
            status_row_is_stale = true;
        while (frames_seen != board_frames) {
            frames_seen++;
            tick();
        }
        if (!busy)
            board_sleep();
    }
}
