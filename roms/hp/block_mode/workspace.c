#include "workspace.h"

#include <string.h>

#include "configuration.h"
#include "menu.h"
#include "port.h"
#include "product.h"
#include "settings.h"

Settings settings;
Modes modes;

Workspace workspaces[WORKSPACES + 1];
Workspace *workspace;
uint8_t selected_workspace;
TerminalConfig *term;
bool codes_are_national;
uint8_t cursor_workspace;

static Line text_lines[MEMORY_ROWS];
static Line menu_lines[SCREEN_ROWS];
// Blank, and linked by `next` alone.
static Line *spare_lines;
static uint8_t line_width;

static TerminalConfig menu_term;

static void make_spare(Line *line) {
    line->next = spare_lines;
    spare_lines = line;
}

static void share_out(Line *line, uint8_t count, Cell *cells, uint8_t columns) {
    spare_lines = NULL;
    line_width = columns;
    for (; count; count--, line++, cells += columns) {
        line->cells = cells;
        make_spare(line);
    }
}

void workspaces_set_width(uint8_t columns) {
    share_out(text_lines, TEXT_CELL_COUNT / columns, TEXT_CELLS, columns);
}

static Line *take_spare(void) {
    Line *line = spare_lines;
    spare_lines = line->next;
    return line;
}

void workspace_create(uint8_t rows) {
    Line *first = take_spare();
    first->next = first->previous = first;
    for (uint8_t count = rows; --count;)
        line_link(take_spare(), first);
    display.first = display.top = display.line = first;
    display.rows = rows;
    display.columns = line_width;
    display.right_margin = line_width - 1;
    display.height = rows < SCREEN_ROWS ? rows : SCREEN_ROWS;
    display.width = COLUMNS;
}

void workspace_delete(void) {
    for (Line *line = display.first; display.rows; display.rows--) {
        Line *next = line->next;
        line_clear(line);
        make_spare(line);
        line = next;
    }
    memset(&display, 0, sizeof display);
    transfers_cancel();
    memset(workspace, 0, sizeof *workspace);
    workspace->term = term;
}

void workspace_default_term(TerminalConfig *config) {
    config->sets[0] = MATH_SET;
    config->sets[1] = LINE_DRAWING_SET;
    config->sets[2] = LARGE_SET;
    config->alternate_set = 2;
    config->start_column = 1;
    config->field_separator = US;
    config->block_terminator = RS;
}

void workspaces_reset(void) {
    if (!workspace) {
        workspace = workspaces;
        for (uint8_t index = 0; index <= WORKSPACES; index++)
            workspaces[index].term = &menu_term;
        term = &menu_term;
    }
    for (uint8_t index = 0; index <= WORKSPACES; index++) {
        workspace_select(index);
        workspace_delete();
    }
    share_out(menu_lines, SCREEN_ROWS, MENU_CELLS, COLUMNS);
    workspace_create(SCREEN_ROWS);
    workspace_default_term(&menu_term);
    workspaces_set_width(COLUMNS);
}

void workspace_follow_config(void) {
    term = workspace->term;
    port = port_of(selected_workspace);
    // A multipoint line has polls in place of handshakes.
    bool polled = port && port->config.type == MULTIPOINT;
    settings.inhibit_handshake = term->inhibit_handshake | polled;
    settings.inhibit_dc2 = term->inhibit_dc2 | polled;
    settings.parity = term->eight_bits ? EIGHT_BITS : PARITY_ZEROS;
    codes_are_national =
        settings.national && !(term->eight_bits && model_traits.base_set_is_roman_8);
    modes.remote = port && term->remote;
    modes.caps_lock = term->caps_lock;
}

void workspace_select(uint8_t index) {
    if (index == selected_workspace)
        return;
    workspace->display = display;
    workspace->transfers = transfers;
    selected_workspace = index;
    workspace = &workspaces[index];
    display = workspace->display;
    transfers = workspace->transfers;
    model_select_cells();
    workspace_follow_config();
}

void workspace_select_keyboards(void) {
    workspace_select(menu_is_open() ? MENU_WORKSPACE : cursor_workspace);
}

bool workspace_exists(uint8_t index) {
    if (index == selected_workspace)
        return display.rows != 0;
    return index < WORKSPACES && workspaces[index].display.rows;
}

bool workspace_is_in_block_mode(void) {
    return term->block || (port && port->config.type == MULTIPOINT);
}

bool workspace_is_in_page_mode(void) {
    return term->page_mode && workspace_is_in_block_mode();
}
