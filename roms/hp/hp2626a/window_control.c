// Changing the active layout: ESC & w, and the window control keys. Each change is made to a
// draft, which is adopted only if it passes the checks.

#include "layout.h"

#include "configuration.h"
#include "datacomm.h"
#include "encoding.h"
#include "key_tree.h"
#include "protocols.h"
#include "workspace.h"

enum {
    CREATE_WORKSPACE,
    DELETE_WORKSPACE,
    OPEN_WINDOW,
    CLOSE_WINDOW,
    SELECT_WINDOW,
    SET_WIDTH,
    SET_BORDER,
    ATTACH_PORT,
    ATTACH_DATACOMM,
    ATTACH_TERMINAL,
    NEXT_WINDOW,
    NEXT_WORKSPACE,
};
enum { INVALID = 0xFF };

static bool adopt(void) {
    const char *fault = layout_check();
    if (fault && fault != layout_keyboard_not_open)
        return false;
    configuration_adopt_draft();
    return true;
}

static WindowConfig *window_of(uint8_t number) {
    return &draft.layout.windows[number - 1];
}

static uint8_t height_of(const WindowConfig *window) {
    return window->stop_row - window->start_row + 1;
}

static uint8_t after(uint8_t number) {
    return number == WORKSPACES ? 1 : number + 1;
}

static void go_to_next_window(void) {
    uint8_t number = draft.layout.keyboard;
    do
        number = after(number);
    while (number != draft.layout.keyboard && !window_of(number)->displayed);
    draft.layout.keyboard = number;
}

static void show_next_workspace(void) {
    WindowConfig *current = window_of(draft.layout.keyboard);
    for (uint8_t number = after(draft.layout.keyboard); number != draft.layout.keyboard;
         number = after(number)) {
        WindowConfig *next = window_of(number);
        if (current->displayed && !next->displayed && next->rows >= height_of(current)) {
            next->start_row = current->start_row;
            next->stop_row = current->stop_row;
            next->on_left = current->on_left;
            next->displayed = true;
            current->displayed = false;
            draft.layout.keyboard = number;
            return;
        }
    }
}

void layout_next_window(uint8_t unused) {
    (void)unused;
    draft = active;
    go_to_next_window();
    adopt();
}

void layout_next_workspace(uint8_t unused) {
    (void)unused;
    draft = active;
    show_next_workspace();
    adopt();
}

// Moves the line below a row of the screen on one side, and with it whichever windows touch it.
// False if one of them would be larger than its workspace.
static bool move_edge(uint8_t row, bool on_left, int8_t step) {
    bool fits = true;
    WindowConfig *window = draft.layout.windows;
    for (uint8_t count = WORKSPACES; count; count--, window++) {
        if (!window->displayed || window->on_left != on_left)
            continue;
        if (window->stop_row == row)
            window->stop_row += step;
        else if (window->start_row == row + 1)
            window->start_row += step;
        fits &= height_of(window) <= window->rows || !window->start_row ||
                window->stop_row > SCREEN_ROWS;
    }
    return fits;
}

void layout_move_border(uint8_t move) {
    int8_t step = move & 1 ? 1 : -1;
    draft = active;
    const WindowConfig *window = window_of(draft.layout.keyboard);
    if (move <= BORDER_RIGHT)
        draft.layout.border += step;
    else if (!move_edge(move >= TOP_UP ? window->start_row - 1 : window->stop_row, window->on_left,
                        step))
        error_show("SCREEN ROWS WOULD EXCEED WORKSPACE ROWS");
    if (draft.layout.border <= COLUMNS)
        adopt();
}

// ESC & w

static uint8_t parameter(char letter, uint8_t lowest, uint8_t highest) {
    const Parameter *found = sequence_find(letter);
    if (!found || found->sign == '-' || found->value < lowest || found->value > highest)
        return INVALID;
    return found->value;
}

static uint8_t optional(char letter, uint8_t highest, uint8_t otherwise) {
    return sequence_find(letter) ? parameter(letter, 0, highest) : otherwise;
}

// The last workspaces give up the rows that longer lines leave no room for.
static void set_width(uint8_t width) {
    uint8_t rows_left = layout_most_rows(width);
    draft.layout.width = width;
    WindowConfig *window = draft.layout.windows;
    for (uint8_t count = WORKSPACES; count; count--, window++) {
        if (window->rows > rows_left && rows_left)
            window->rows = rows_left;
        rows_left -= window->rows < rows_left ? window->rows : rows_left;
    }
}

static void close_window(uint8_t number) {
    window_of(number)->displayed = false;
    if (draft.layout.keyboard == number)
        go_to_next_window();
}

// The cursor stays on its line if that is still in the window.
static void show_from(uint8_t index, uint8_t top_row) {
    uint8_t selected = selected_workspace;
    workspace_select(index);
    uint8_t row = display.row;
    if (top_row != display.top_row) {
        display_unlock();
        display_roll_to(top_row);
        display_go_to_row((uint8_t)(row - top_row) < display.height ? row : top_row);
    }
    workspace_select(selected);
}

// A window that is defined wrongly is closed.
static void open_window(uint8_t number) {
    WindowConfig *window = window_of(number);
    uint8_t top_row = optional('d', window->rows - 1, 0);
    uint8_t side = optional('s', 1, 0);
    window->start_row = optional('u', SCREEN_ROWS - 1, 0) + 1;
    window->stop_row = optional('l', SCREEN_ROWS - 1, SCREEN_ROWS - 1) + 1;
    window->on_left = side;
    window->displayed = true;
    if (!window_of(draft.layout.keyboard)->displayed)
        draft.layout.keyboard = number;
    if (top_row != INVALID && side != INVALID && adopt()) {
        if (sequence_find('d'))
            show_from(number - 1, top_row);
        return;
    }
    draft = active;
    close_window(number);
    adopt();
}

static bool assign(uint8_t *field, uint8_t value) {
    *field = value;
    return value != INVALID;
}

// These return whether the draft is worth checking.

static bool change_workspace(uint8_t function, uint8_t number) {
    WindowConfig *window = window_of(number);
    uint8_t port_number = parameter('p', 1, PORTS);
    switch (function) {
    case CREATE_WORKSPACE:
        return assign(&window->rows, parameter('n', 1, MEMORY_ROWS));
    case DELETE_WORKSPACE:
        window->rows = 0;
        // fall through
    case CLOSE_WINDOW:
        close_window(number);
        return true;
    case OPEN_WINDOW:
        open_window(number);
        return false;
    case SELECT_WINDOW:
        draft.layout.keyboard = number;
        return window->displayed;
    case ATTACH_PORT:
        return port_number != INVALID &&
               assign(&draft.layout.port_workspaces[port_number - 1], number);
    case ATTACH_TERMINAL:
        return assign(&window->terminal, parameter('t', 1, TERMINAL_CONFIGS));
    }
    return false;
}

static bool attach_datacomm(void) {
    uint8_t number = parameter('p', 1, PORTS), menu = parameter('g', 1, DATACOMM_CONFIGS);
    if (number == INVALID || menu == INVALID)
        return false;
    draft.global.datacomm[number - 1] = menu - 1;
    return number == 1 || draft.datacomm[menu - 1].type != MULTIPOINT;
}

static bool change(uint8_t function) {
    uint8_t number = parameter('i', 1, WORKSPACES), width = parameter('w', COLUMNS, WIDEST_LINE);
    switch (function) {
    case SET_WIDTH:
        if (width != INVALID)
            set_width(width);
        return true;
    case SET_BORDER:
        return assign(&draft.layout.border, parameter('c', 0, COLUMNS));
    case ATTACH_DATACOMM:
        return attach_datacomm();
    case NEXT_WINDOW:
        go_to_next_window();
        return true;
    case NEXT_WORKSPACE:
        show_next_workspace();
        return true;
    }
    return number != INVALID && change_workspace(function, number);
}

static void send_value(uint8_t value, uint8_t digits, char letter) {
    output_number(datacomm_send, value, digits);
    datacomm_send(letter);
}

static uint8_t from_zero(uint8_t row) {
    return row ? row - 1 : 0;
}

static void send_status(void) {
    uint8_t number = workspace->pending.window;
    output_text(datacomm_send, "\033\\w");
    send_value(number, 1, 'i');
    if (!number) {
        send_value(active.layout.keyboard, 1, 'a');
        send_value(active.layout.border, 3, 'c');
        send_value(active.layout.port_workspaces[0], 1, 'p');
        send_value(active.layout.port_workspaces[1], 1, 'q');
        send_value(active.layout.width, 3, 'W');
        return;
    }
    const WindowConfig *window = &active.layout.windows[number - 1];
    send_value(from_zero(window->stop_row), 2, 'l');
    send_value(window->rows, 3, 'n');
    send_value(window->displayed, 1, 'o');
    send_value(window->on_left, 1, 's');
    send_value(window->terminal, 1, 't');
    send_value(from_zero(window->start_row), 2, 'U');
}

static void control(void) {
    const Parameter *request = sequence_find('~');
    if (!request) {
        menu_close();
        draft = active;
        if (change(parameter('f', 0, NEXT_WORKSPACE)))
            adopt();
    } else if (request->value <= WORKSPACES) {
        workspace->pending.window = request->given ? request->value : selected_workspace + 1;
        transfer_request(TRANSFER_WINDOW_STATUS, SHORT_REPLY, send_status);
    }
}

const Family layout_control = {'w', "cdfgilnpstuw~", control};
