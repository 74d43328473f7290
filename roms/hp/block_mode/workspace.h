// The workspaces, each of them a terminal to the host. One at a time is selected: `display`,
// `transfers`, `term`, `port` and the base's `settings` and `modes` are then its own.
#pragma once

#include "config.h"
#include "display.h"
#include "transfer.h"

// After the model's comes one for the menus, which are forms.
enum { MENU_WORKSPACE = WORKSPACES, NO_WORKSPACE = 0xFF };
enum { LONGEST_ENDING = 15 };

// What ends a line or a block, where ESC & x has given it.
typedef struct {
    bool given;
    uint8_t length;
    uint8_t codes[LONGEST_ENDING];
} Ending;

// What its pending transfers are to send.
typedef struct {
    uint8_t column;
    uint8_t row;
    char row_letter;
    uint8_t device;
    uint8_t window;
    char completion;
    uint8_t key;
    uint8_t extent;
    bool ignores_terminators;
    bool modifies;
    Ending line_ending;
    Ending block_ending;
} Pending;

typedef struct {
    uint8_t pause_frames;
    Display display; // these two are stale while it is selected
    Transfers transfers;
    TerminalConfig *term;
    bool keyboard_locked;
    bool line_modify;
    bool enter_remembered; // ENTER was pressed while it had no port
    uint8_t tab_stops[WIDEST_LINE / 8];
    Pending pending;
} Workspace;

extern Workspace workspaces[WORKSPACES + 1];
extern Workspace *workspace;
extern uint8_t selected_workspace;
extern TerminalConfig *term;
// Whether a code may stand for a national character, or be an accent.
extern bool codes_are_national;
// The one in the window that has the cursor.
extern uint8_t cursor_workspace;

void workspaces_reset(void);
// Fills in whatever is not zero in the factory's terminal configuration.
void workspace_default_term(TerminalConfig *config);
void workspace_select(uint8_t index);
// The menu's if one is open, and otherwise the cursor's.
void workspace_select_keyboards(void);
// Follows a change in the selected workspace's configuration or port.
void workspace_follow_config(void);
bool workspace_exists(uint8_t index);

// Shares display memory out in lines of this width. There must be no workspace.
void workspaces_set_width(uint8_t columns);
// These two act on the selected one.
void workspace_create(uint8_t rows);
void workspace_delete(void);

bool workspace_is_in_block_mode(void);
bool workspace_is_in_page_mode(void);
