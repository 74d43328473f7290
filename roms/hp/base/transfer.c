#include "transfer.h"

#include <string.h>

#include "datacomm.h"
#include "settings.h"

Transfers transfers;

static Handshake handshake_for(Category category) {
    if (category >= CHOSEN_HANDSHAKE)
        return category - CHOSEN_HANDSHAKE;
    if (category == LONG_LINE_MODE || settings.inhibit_handshake)
        return settings.inhibit_dc2 ? NO_HANDSHAKE : DC1_DC2_DC1;
    return category == LONG_CHARACTER_MODE ? NO_HANDSHAKE : WAIT_FOR_DC1;
}

static void complete(Request *request, Transfer kind) {
    Action send = request->send;
    request->send = NULL;
    datacomm_begin_block(kind);
    send();
    datacomm_end_block();
}

static void answer_trigger(void) {
    Request *request = transfers.requests;
    for (Transfer kind = 0; kind < TRANSFER_KINDS; kind++, request++) {
        if (!request->send)
            continue;
        transfers.triggered = false;
        if (request->handshake == DC1_DC2_DC1) {
            request->handshake = WAIT_FOR_DC1;
            datacomm_warn();
        } else {
            complete(request, kind);
        }
        return;
    }
}

void transfer_request(Transfer kind, Category category, Action send) {
    if (!modes.remote)
        return;
    Request *request = &transfers.requests[kind];
    request->send = send;
    request->handshake = handshake_for(category);
    if (category == SHORT_REPLY)
        transfers.triggered = false;
    if (request->handshake == NO_HANDSHAKE)
        complete(request, kind);
    else if (transfers.triggered)
        answer_trigger();
}

bool transfer_is_pending(Transfer kind) {
    return transfers.requests[kind].send != NULL;
}

void transfer_trigger(void) {
    if (!modes.remote)
        return;
    transfers.triggered = true;
    answer_trigger();
}

void transfers_cancel(void) {
    memset(&transfers, 0, sizeof transfers);
}
