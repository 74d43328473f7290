#include "jobs.h"

#include "buffers.h"
#include "commands.h"
#include "copying.h"
#include "parser.h"
#include "routing.h"
#include "scheduler.h"
#include "setup_mode.h"
#include "status_text.h"
#include "stored_text.h"

enum {
    FRAMES_A_TENTH = FRAMES_A_SECOND / 10,
    FORM_FEED_FRAMES = 5 * FRAMES_A_TENTH,
    BREAK_FRAMES = 3 * FRAMES_A_TENTH,
    // So that the other devices have their turns.
    STEPS_A_TURN = 16,
};

enum { STARTING_COPY, COPYING, SENDING_STORED, SENDING_STATUS, STARTING_BREAK, ENDING_BREAK };

typedef struct {
    uint8_t stage;
    uint16_t frames_to_wait;
    union {
        Copy copy;
        struct {
            uint8_t field;
            uint16_t offset;
        } stored;
        struct {
            uint8_t device, kind, first, last;
        } status;
    } of;
} Job;

uint8_t job_owners[LINES];
static Job jobs[LINES];
// The one being started or continued.
static Job *job;

static bool start(uint8_t line, uint8_t stage) {
    if (job_is_running(line)) {
        refuse();
        return false;
    }
    job_owners[line] = requester;
    route_request_to_send(line);
    job = &jobs[line];
    job->stage = stage;
    job->frames_to_wait = 0;
    turn_is_over = true;
    return true;
}

static void start_copy(uint8_t line) {
    if (!start(line, STARTING_COPY))
        return;
    job->of.copy = copy;
    job->frames_to_wait = config.transmit_delay * FRAMES_A_TENTH;
}

void job_transmit(uint8_t line) {
    if (config.local)
        return;
    copy_for_transmit();
    start_copy(line);
}

void transmit(void) {
    job_transmit(reply_line());
}

void job_print(uint8_t extent) {
    copy_for_print(extent);
    start_copy(LINE_2);
}

void job_send_stored(uint8_t field) {
    if (config.local || !start(reply_line(), SENDING_STORED))
        return;
    job->of.stored.field = field;
    job->of.stored.offset = 0;
}

void transmit_status_line(void) {
    uint8_t number = sequence.values[0], kind = sequence.values[1];
    uint8_t first = sequence.values[2], last = sequence.values[3];
    if (number > LINES || kind > STATUS_KINDS) {
        refuse();
        return;
    }
    if (config.local || !start(reply_line(), SENDING_STATUS))
        return;
    if (!first || first > last || last > WIDE) {
        first = 1;
        last = WIDE;
    }
    job->of.status.device = named_device(number);
    job->of.status.kind = kind ? kind - 1 : USER_STATUS;
    job->of.status.first = first;
    job->of.status.last = last;
}

void send_break(void) {
    uint8_t line = named_line(sequence.values[0]);
    if (line == NONE)
        refuse();
    else if (!config.local)
        start(line, STARTING_BREAK);
}

static void open_copy(void) {
    job->stage = COPYING;
    if (!job->of.copy.is_print) {
        send_message_character(START_OF_MESSAGE);
    } else if (config.feeds_before_print) {
        send(FF);
        job->frames_to_wait = FORM_FEED_FRAMES + 1; // the first frame is partly gone
    }
}

// These are true when the job is done.

static bool continue_copy(const Line *line) {
    copy = job->of.copy;
    for (uint8_t steps = STEPS_A_TURN; steps && line_room(line) >= LONGEST_STEP; steps--)
        if (!copy_step())
            return true;
    job->of.copy = copy;
    return false;
}

static bool continue_stored(void) {
    for (uint8_t steps = STEPS_A_TURN; steps; steps--) {
        uint8_t byte = stored_byte(job->of.stored.field, job->of.stored.offset++);
        if (byte == NONE)
            return true;
        send(byte);
    }
    return false;
}

static bool send_status(void) {
    status_compose(job->of.status.device, job->of.status.kind);
    send_message_character(START_OF_MESSAGE);
    for (uint8_t index = job->of.status.first - 1; index < job->of.status.last; index++)
        send(status_text[index]);
    send_message_character(END_OF_MESSAGE);
    return true;
}

// A break waits for what was sent before it, unless that is stopped.
static void open_break(const Line *line) {
    if (line_is_flowing(line) && (line_room(line) != UINT8_MAX || !serial_is_drained(line->number)))
        return;
    serial_break(line->number, true);
    job->stage = ENDING_BREAK;
    job->frames_to_wait = BREAK_FRAMES;
}

bool job_continue(uint8_t number) {
    const Line *line = lines[number];
    bool done = false;
    job = &jobs[number];
    if (job->frames_to_wait)
        return false;
    send_to(number);
    if (job->stage == STARTING_BREAK) {
        open_break(line);
    } else if (job->stage == ENDING_BREAK) {
        serial_break(number, false);
        done = true;
    } else if (line_room(line) < LONGEST_STEP || (job->stage == SENDING_STATUS && in_setup)) {
        return false;
    } else if (job->stage == STARTING_COPY) {
        open_copy();
    } else if (job->stage == COPYING) {
        done = continue_copy(line);
    } else {
        done = job->stage == SENDING_STORED ? continue_stored() : send_status();
    }
    if (done)
        job_owners[number] = NONE;
    return true;
}

void job_tick(uint8_t line) {
    job = &jobs[line];
    if (job->frames_to_wait)
        job->frames_to_wait--;
}

void jobs_cancel(void) {
    for (uint8_t line = 0; line < LINES; line++) {
        if (job_is_running(line) && jobs[line].stage == ENDING_BREAK)
            serial_break(line, false);
        job_owners[line] = NONE;
    }
}

void jobs_cancel_copying(void) {
    for (uint8_t line = 0; line < LINES; line++)
        if (jobs[line].stage <= COPYING)
            job_owners[line] = NONE;
}
