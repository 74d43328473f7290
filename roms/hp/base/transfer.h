// Block transfers to the host, and the DC1/DC2 handshakes that release them.
#pragma once

#include "types.h"

// In order of priority.
typedef enum {
    TRANSFER_STATUS,
    TRANSFER_CURSOR,
    TRANSFER_USER_KEY,
    TRANSFER_LINE,
    TRANSFER_COMPLETION,
    TRANSFER_KINDS,
} Transfer;

// With straps G and H, these choose the handshake.
typedef enum {
    SHORT_REPLY, // asked for by the host, so only a later DC1 counts
    SHORT_KEY,
    LONG_LINE_MODE,
    LONG_CHARACTER_MODE,
} Category;

// Calls `send` when the handshake allows, and adds the terminator. Does nothing in local mode.
void transfer_request(Transfer kind, Category category, Action send);
bool transfer_is_pending(Transfer kind);
// DC1
void transfer_trigger(void);
void transfers_cancel(void);
