// The short replies.
#include "buffers.h"
#include "commands.h"
#include "diagnostics.h"
#include "jobs.h"
#include "movement.h"
#include "parser.h"
#include "status_text.h"
#include "stored_text.h"

enum { ASK_STATUS = 5, ASK_POSITION = 6 };

void transmit_identifier(void) {
    if (sequence.values[0]) {
        refuse();
    } else if (send_reply()) {
        if (!config.ansi)
            send_escape("/Z");
        else if (!config.identifies_as_avt)
            send_escape("[?1;2c");
        else
            send_escape(has_extra_pages() ? "[=1;2c" : "[=1;1c");
    }
}

static void send_position(void) {
    static char reply[sizeof "[lin;colR"];
    memcpy(reply, "[lin;colR", sizeof reply);
    // Restore Cursor can leave it above the scrolling region.
    three_digits(greater(window.cursor.row, area_top()) - area_top() + 1, reply + 1);
    three_digits(window.cursor.column - window.left + 1, reply + 5);
    send_escape(reply);
}

void transmit_status(void) {
    uint8_t question = sequence.values[0];
    if (question != ASK_STATUS && question != ASK_POSITION) {
        refuse();
    } else if (send_reply()) {
        if (question == ASK_POSITION)
            send_position();
        else
            send_escape(test_faults ? "[3n" : "[0n");
    }
}

void transmit_answerback(void) {
    job_send_stored(ANSWERBACK);
}
