// Block transfers to the host, and the DC1/DC2 handshakes that release them.
#pragma once

#include "types.h"

// In order of priority.
typedef enum {
    TRANSFER_STATUS,
    TRANSFER_SECONDARY_STATUS,
    TRANSFER_DEVICE_STATUS,
    TRANSFER_CURSOR,
    TRANSFER_USER_KEY,
    TRANSFER_LINE,
    TRANSFER_COMPLETION,
    TRANSFER_IDENTITY,
    TRANSFER_WINDOW_STATUS,
    TRANSFER_KINDS,
} Transfer;

// With straps G and H, these choose the handshake.
typedef enum {
    SHORT_REPLY, // asked for by the host, so only a later DC1 counts
    SHORT_KEY,
    LONG_LINE_MODE,
    LONG_CHARACTER_MODE,
    CHOSEN_HANDSHAKE, // plus a Handshake, whatever the straps say
} Category;

typedef enum { NO_HANDSHAKE, WAIT_FOR_DC1, DC1_DC2_DC1 } Handshake;

typedef struct {
    Action send; // null if nothing is pending
    Handshake handshake;
} Request;

typedef struct {
    Request requests[TRANSFER_KINDS];
    bool triggered; // a DC1 has come, and has not been answered
} Transfers;

// A terminal with several workspaces exchanges this with the rest of a workspace's state.
extern Transfers transfers;

// Calls `send` when the handshake allows, and adds the terminator. Does nothing in local mode.
void transfer_request(Transfer kind, Category category, Action send);
bool transfer_is_pending(Transfer kind);
// DC1
void transfer_trigger(void);
void transfers_cancel(void);
