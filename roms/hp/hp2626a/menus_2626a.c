// The configuration menus: their fields, their defaults and their checks.

#include "datacomm_menus.h"
#include "layout.h"
#include "product.h"
#include "workspace.h"

const Kind yes_no = {CHOICE, 3, 0, 1, "NO|YES"};
static const Kind on_off = {CHOICE, 3, 0, 1, "OFF|ON"};
static const Kind one_to_four = {CHOICE, 1, 1, 4, "1|2|3|4"};
const Kind any_code = {CODE, 1, 0, DEL};

// Global

static const Kind frame_rate = {CHOICE, 2, 0, 1, "60|50"};
static const Kind set_size = {CHOICE, 2, 0, 1, "64|96"};
static const Kind datacomm_menu = {CHOICE, 1, 0, 1, "1|2"};
static const Kind printer_4 = {CHOICE, 3, 0, 1, "Ext|Int"};
static const Kind null_count = {NUMBER, 3, 0, 255};
static const Kind language = {CHOICE, 12, 0, 10,
                              "USASCII|SVENSK/SUOMI|DANSK/NORSK|FRANCAIS azM|FRANCAIS qwM|"
                              "FRANCAIS az|FRANCAIS qw|DEUTSCH|UK|ESPANOL M|ESPANOL"};

#define AT(member) offsetof(GlobalConfig, member)
static const Field global_fields[] = {
    {2, 11, &on_off, "Bell", AT(bell), 0, 'd'},
    {2, 22, &on_off, "Click", AT(click), 0, 'q'},
    {2, 37, &frame_rate, "FrameRate", AT(fifty_hertz), 0, 'j'},
    {2, 52, &yes_no, "Tab=Spaces", AT(tab_is_spaces), 1, 't'},
    {2, 76, &set_size, "Alt Char Set Size", AT(large_alternate_sets), 1, 'c'},
    {4, 11, &language, "Language", AT(language), 1, 'l'},
    {4, 52, &datacomm_menu, "Port 1 Datacom", AT(datacomm), 1, 'd'},
    {4, 76, &datacomm_menu, "Port 2 Datacom", AT(datacomm) + 1, 1, 'e'},
    {6, 11, &any_code, "RETURN Def", AT(return_string), 1, 'a'},
    {6, 12, &any_code, NULL, AT(return_string) + 1, 1, 'b'},
    {6, 29, &yes_no, "RETURN=ENTER", AT(return_is_enter), 1, 'r'},
    {6, 52, &printer_4, "Printer Code 4", AT(device_4_is_integral), 1, 'p'},
    {6, 76, &null_count, "PrinterNulls", AT(printer_nulls), 1, 'n'},
    {END_OF_FIELDS},
};
#undef AT

static void global_defaults(uint8_t *record) {
    GlobalConfig *global = (GlobalConfig *)record;
    global->bell = global->click = true;
    global->return_string[0] = CR;
    global->return_string[1] = ' ';
    global->datacomm[1] = 1;
}

// Workspaces and windows

static const Kind port_workspace = {CHOICE, 1, 0, 4, " |1|2|3|4"};
static const Kind border_column = {NUMBER, 2, 0, COLUMNS};
static const Kind page_width = {NUMBER, 3, COLUMNS, WIDEST_LINE};
static const Kind workspace_rows = {NUMBER, 3, 0, UINT8_MAX};
static const Kind screen_row = {NUMBER, 2, 0, SCREEN_ROWS, .bias = 1};
static const Kind side = {CHOICE, 5, 0, 1, "RIGHT|LEFT"};

enum { MAX_ROWS_ROW = 13, MAX_ROWS_COLUMN = 15 };

#define AT(member) offsetof(LayoutConfig, member)
#define OF_WINDOW(number, member)                                                                  \
    AT(windows) + (number - 1) * sizeof(WindowConfig) + offsetof(WindowConfig, member), number
// clang-format off
#define WINDOW_FIELDS(number)                                                 \
    {7 + number, 7, NULL, #number},                                           \
    {7 + number, 15, &workspace_rows, NULL, OF_WINDOW(number, rows), 'n'},    \
    {7 + number, 24, &yes_no, NULL, OF_WINDOW(number, displayed), 'o'},       \
    {7 + number, 36, &screen_row, NULL, OF_WINDOW(number, start_row), 'u'},   \
    {7 + number, 48, &screen_row, NULL, OF_WINDOW(number, stop_row), 'l'},    \
    {7 + number, 57, &side, NULL, OF_WINDOW(number, on_left), 's'},           \
    {7 + number, 71, &one_to_four, NULL, OF_WINDOW(number, terminal), 't'}
// clang-format on

static const Field window_fields[] = {
    {2, 19, &one_to_four, "Kybd Win", AT(keyboard), 0, 'a'},
    {2, 38, &port_workspace, "Port 1 Wrkspc", AT(port_workspaces), 0, 'p'},
    {2, 66, &port_workspace, "Port 2 Wrkspc", AT(port_workspaces) + 1, 0, 'q'},
    {4, 19, &border_column, "Vert Border Col #", AT(border), 0, 'c'},
    {4, 38, &page_width, "Page Width", AT(width), 0, 'w'},
    {4, 66, &yes_no, "Display border: Horiz", AT(shows_horizontal), 0, 'h'},
    {4, 76, &yes_no, "Vert", AT(shows_vertical), 0, 'v'},
    {6, 78, NULL, "Wrkspc #    Rows   Display    Start Row    Stop Row    Side     Term Config"},
    WINDOW_FIELDS(1),
    WINDOW_FIELDS(2),
    WINDOW_FIELDS(3),
    WINDOW_FIELDS(4),
    {MAX_ROWS_ROW, MAX_ROWS_COLUMN, NULL, "Max Rows"},
    {END_OF_FIELDS},
};
#undef AT

static void window_defaults(uint8_t *record) {
    LayoutConfig *layout = (LayoutConfig *)record;
    layout->keyboard = layout->port_workspaces[0] = 1;
    layout->width = COLUMNS;
    layout->shows_horizontal = layout->shows_vertical = true;
    for (uint8_t index = 0; index < WORKSPACES; index++)
        layout->windows[index].terminal = index + 1;
    layout->windows[0].rows = MEMORY_ROWS;
    layout->windows[0].displayed = true;
    layout->windows[0].start_row = 1;
    layout->windows[0].stop_row = SCREEN_ROWS;
}

static void draw_max_rows(void) {
    Line *line = line_after(display.first, MAX_ROWS_ROW);
    line_clear_from(line, MAX_ROWS_COLUMN);
    menu_write_number(line, MAX_ROWS_COLUMN, layout_most_rows(draft.layout.width));
}

// Trying to save a new width is how the operator learns how many rows it leaves.
static const char *check_windows(void) {
    if (selected_workspace == MENU_WORKSPACE)
        draw_max_rows();
    return layout_check();
}

// Terminal

static const Kind line_or_page = {CHOICE, 4, 0, 1, "LINE|PAGE"};
static const Kind start_column = {NUMBER, 3, 1, WIDEST_LINE};
static const Kind character_set = {CHOICE, 9, 0, 4,
                                   "Base Set|Line Draw|Math Set|Large Chr|Roman Ext"};
static const Kind logical_set = {CHOICE, 1, 0, 3, "@|A|B|C"};

#define AT(member) offsetof(TerminalConfig, member)
static const Field terminal_fields[] = {
    {2, 14, &on_off, "REMOTE", AT(remote), 1, 'r'},
    {2, 34, &on_off, "BLOCK", AT(block), 1, 'b'},
    {2, 54, &on_off, "MODIFY", AT(modify_all), 1, 'm'},
    {2, 74, &on_off, "AutoLF", AT(auto_line_feed), 1, 'a'},
    {4, 14, &on_off, "LocalEcho", AT(local_echo), 1, 'l'},
    {4, 34, &on_off, "Caps Lock", AT(caps_lock), 1, 'c'},
    {4, 54, &start_column, "Start Col", AT(start_column), 2, 's'},
    {4, 74, &yes_no, "ASCII 8 Bits", AT(eight_bits), 1, 'i'},
    {6, 14, &yes_no, "XmitFnctn(A)", AT(transmit_functions), 0, 'a'},
    {6, 34, &yes_no, "SPOW(B)", AT(space_overwrite), 0, 'b'},
    {6, 54, &yes_no, "InhEolWrp(C)", AT(inhibit_wrap), 0, 'c'},
    {6, 74, &line_or_page, "Line/Page(D)", AT(page_mode), 0, 'd'},
    {8, 14, &yes_no, "InhHndShk(G)", AT(inhibit_handshake), 0, 'g'},
    {8, 34, &yes_no, "Inh DC2(H)", AT(inhibit_dc2), 0, 'h'},
    {8, 54, &yes_no, "Auto Term(J)", AT(auto_terminate), 0, 'j'},
    {8, 74, &yes_no, "ClearTerm(K)", AT(clear_terminator), 0, 'k'},
    {10, 14, &yes_no, "InhSlfTst(L)", AT(inhibit_self_test), 0, 'l'},
    {10, 34, &yes_no, "InvertWrp(M)", AT(invert_wrap), 0, 'm'},
    {10, 54, &yes_no, "Esc Xfer(N)", AT(print_escapes), 0, 'n'},
    {10, 74, &yes_no, "InhDcTst(W)", AT(inhibit_datacomm_test), 0, 'w'},
    {12, 14, &any_code, "FldSeparator", AT(field_separator), 2, 'f'},
    {12, 34, &any_code, "BlkTermnator", AT(block_terminator), 2, 'r'},
    {14, 14, &character_set, "ESC ) A", AT(sets), 2, 'a'},
    {14, 28, &character_set, "B", AT(sets) + 1, 2, 'b'},
    {14, 42, &character_set, "C", AT(sets) + 2, 2, 'c'},
    {14, 74, &logical_set, "Alternate Set", AT(alternate_set), 2, 'd'},
    {END_OF_FIELDS},
};
#undef AT

static void terminal_defaults(uint8_t *record) {
    workspace_default_term((TerminalConfig *)record);
}

// clang-format off
#define RECORD(member, type, index) \
    .offset = offsetof(Configuration, member) + (index) * sizeof(type), .size = sizeof(type)

#define DATACOMM(index) {                                                                    \
    datacomm_titles, '1' + (index), datacomm_fields, DATACOMM_MENU_LABELS, LINK_TYPES,       \
    RECORD(datacomm, PortConfig, index), .set_defaults = datacomm_defaults,                  \
    .check = datacomm_check }

#define TERMINAL(index) {                                                                    \
    terminal_title, '1' + (index), terminal_fields, MENU_LABELS,                             \
    RECORD(terminals, TerminalConfig, index), .set_defaults = terminal_defaults,             \
    .lock_binds_host = true }

static const char terminal_title[] = "TERMINAL CONFIGURATION";
static const char datacomm_titles[] = "FULL DUPLEX HARDWIRED|FULL DUPLEX MODEM|"
    "HALF DUPLEX MAINCHANNEL|HALF DUPLEX REV CHANNEL|MULTIPOINT ASYNC";

const Menu model_menus[MENUS] = {
    DATACOMM(0),
    DATACOMM(1),
    {"WORKSPACE/WINDOW CONFIGURATION", 0, window_fields, WINDOW_MENU_LABELS, .draw = draw_max_rows,
     RECORD(layout, LayoutConfig, 0), .set_defaults = window_defaults, .check = check_windows},
    TERMINAL(0),
    TERMINAL(1),
    TERMINAL(2),
    TERMINAL(3),
    {"GLOBAL CONFIGURATION", 0, global_fields, MENU_LABELS,
     RECORD(global, GlobalConfig, 0), .set_defaults = global_defaults, .check = datacomm_check_port_2,
     .lock_binds_host = true},
};
// clang-format on
