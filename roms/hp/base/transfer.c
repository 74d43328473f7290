#include "transfer.h"

#include <string.h>

#include "datacomm.h"
#include "settings.h"

typedef enum { NO_HANDSHAKE, WAIT_FOR_DC1, DC1_DC2_DC1 } Handshake;

typedef struct {
    Action send; // null if nothing is pending
    Handshake handshake;
} Request;

static Request requests[TRANSFER_KINDS];
// A DC1 has come, and has not been answered.
static bool triggered;

static Handshake handshake_for(Category category) {
    if (category == LONG_LINE_MODE || settings.inhibit_handshake)
        return settings.inhibit_dc2 ? NO_HANDSHAKE : DC1_DC2_DC1;
    return category == LONG_CHARACTER_MODE ? NO_HANDSHAKE : WAIT_FOR_DC1;
}

static void complete(Request *request) {
    Action send = request->send;
    request->send = NULL;
    send();
    datacomm_terminator(datacomm_send);
}

static void answer_trigger(void) {
    for (Request *request = requests; request < requests + TRANSFER_KINDS; request++) {
        if (!request->send)
            continue;
        triggered = false;
        if (request->handshake == DC1_DC2_DC1) {
            request->handshake = WAIT_FOR_DC1;
            datacomm_send(DC2);
        } else {
            complete(request);
        }
        return;
    }
}

void transfer_request(Transfer kind, Category category, Action send) {
    if (!modes.remote)
        return;
    Request *request = &requests[kind];
    request->send = send;
    request->handshake = handshake_for(category);
    if (category == SHORT_REPLY)
        triggered = false;
    if (request->handshake == NO_HANDSHAKE)
        complete(request);
    else if (triggered)
        answer_trigger();
}

bool transfer_is_pending(Transfer kind) {
    return requests[kind].send != NULL;
}

void transfer_trigger(void) {
    if (!modes.remote)
        return;
    triggered = true;
    answer_trigger();
}

void transfers_cancel(void) {
    memset(requests, 0, sizeof requests);
    triggered = false;
}
