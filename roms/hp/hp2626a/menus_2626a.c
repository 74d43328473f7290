// The configuration menus: their fields, their defaults and their checks.

#include "layout.h"
#include "product.h"
#include "protocols.h"
#include "workspace.h"

static const Kind yes_no = {CHOICE, 3, 0, 1, "NO|YES"};
static const Kind on_off = {CHOICE, 3, 0, 1, "OFF|ON"};
static const Kind one_to_four = {CHOICE, 1, 1, 4, "1|2|3|4"};
static const Kind any_code = {CODE, 1, 0, DEL};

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

static const char *check_port_2(void) {
    if (draft.datacomm[draft.global.datacomm[1]].type != MULTIPOINT)
        return NULL;
    menu_blame(&draft.global.datacomm[1]);
    return "MULTIPOINT INVALID ON PORT 2";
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

// Datacomm

static const Kind rate = {CHOICE, 5, RATE_110, RATE_9600,
                          "110|134.5|150|200|300|600||1200|1800|2000|2400|4800|9600"};
static const Kind polled_rate = {CHOICE, 5, RATE_300, RATE_9600,
                                 "300|600||1200|1800|2000|2400|4800|9600"};
static const Kind parity = {CHOICE, 4, 0, 4, "0's|ODD|1's|EVEN|None"};
static const Kind polled_parity = {CHOICE, 4, 0, 3, "0's|ODD||EVEN"};
static const Kind no_yes = {CHOICE, 3, 0, 1, "YES|NO"};
static const Kind data_bits = {CHOICE, 1, SEVEN_DATA_BITS, EIGHT_DATA_BITS, "7|8"};
static const Kind stop_bits = {CHOICE, 3, ONE_STOP_BIT, TWO_STOP_BITS, "1|1.5|2"};
static const Kind buffer_size = {NUMBER, 4, SMALLEST_BUFFER, LARGEST_BUFFER};
static const Kind clock_source = {CHOICE, 3, 0, 1, "EXT|INT"};
static const Kind clock_out = {CHOICE, 3, 0, 1, "x01|x16"};
static const Kind clock_in = {CHOICE, 3, 1, 2, "x01|x16"};
static const Kind level = {CHOICE, 2, 0, 1, "LO|HI"};
static const Kind asterisk = {CHOICE, 4, 0, 2, "CS|DM|NONE"};
static const Kind modem_asterisk = {CHOICE, 4, 0, 1, "CS|DM"};
static const Kind polled_asterisk = {CHOICE, 4, 0, 3, "NONE||DM|LINE"};
static const Kind pacing = {CHOICE, 7, 0, 1, "None|XonXoff"};
static const Kind wired_pacing = {CHOICE, 7, 0, 2, "None|XonXoff|TR(CD)"};
static const Kind first_state = {CHOICE, 4, 0, 1, "XMIT|RECV"};
static const Kind always = {CHOICE, 3, 1, 1, "YES"};
static const Kind line_code = {CHOICE, 6, ASCII_7, EBCDIC, "ASCII7|ASCII8|EBCDIC"};
static const Kind block_check = {CHOICE, 3, 0, 1, "LRC|CRC"};
static const Kind buffer_count = {NUMBER, 2, 2, MOST_MULTIPOINT_BUFFERS};
static const Kind identifier = {CODE, 1, ' ', '{'};

enum {
    WIRED = 1 << HARDWIRED,
    DIALLED = 1 << MODEM,
    MAIN = 1 << MAIN_CHANNEL,
    REVERSE = 1 << REVERSE_CHANNEL,
    POLLED = 1 << MULTIPOINT,
    FULL = WIRED | DIALLED,
    HALF = MAIN | REVERSE,
    DIRECT = FULL | HALF,
};

#define AT(member) offsetof(PortConfig, member)
#define HALF_AT(member) AT(half_duplex) + offsetof(HalfDuplexConfig, member)
#define POLLED_AT(member) AT(multipoint) + offsetof(MultipointConfig, member)
static const Field datacomm_fields[] = {
    {2, 9, &rate, "BaudRate", AT(rate), 0, 'e', DIRECT},
    {2, 26, &parity, "Parity", AT(parity), 0, 'i', DIRECT},
    {2, 41, &data_bits, "DataBits", AT(data_bits), 0, 'h', DIRECT},
    {2, 57, &buffer_size, "BufSize", AT(buffer_size), 0, 'l', DIRECT},
    {2, 76, &clock_source, "XmitClkSource", AT(internal_transmit_clock), 0, 'b', DIRECT},
    {4, 9, &asterisk, "Asterisk", AT(asterisk), 0, 'q', WIRED},
    {4, 9, &modem_asterisk, "Asterisk", AT(asterisk), 0, 'q', DIALLED},
    {4, 9, &modem_asterisk, "Asterisk", AT(asterisk), 2, 'j', HALF},
    {4, 41, &stop_bits, "StopBits", AT(stop_bits), 0, 'g', DIRECT},
    {4, 57, &yes_no, "EnqAck", AT(enq_ack), 0, 'n', DIRECT},
    {4, 76, &clock_source, "RecvClkSource", AT(internal_receive_clock), 0, 'c', DIRECT},
    {6, 9, &level, "TR(CD)", AT(terminal_ready), 0, 'o', DIRECT},
    {6, 26, &no_yes, "Chk Parity", AT(ignores_parity), 0, 'j', DIRECT},
    {6, 41, &level, "SR(CH)", AT(rate_select), 0, 'p', DIRECT},
    {6, 57, &yes_no, "StripNulDel", AT(strips_padding), 0, 'm', DIRECT},
    {6, 76, &clock_out, "XmitClkOut", AT(clock_out_factor), 0, 'd', DIRECT},
    {8, 76, &clock_in, "ExtClkIn", AT(clock_in_factor), 0, 'f', DIRECT},

    {10, 9, &wired_pacing, "RecvPace", AT(receive_pacing), 1, 'h', WIRED},
    {10, 9, &pacing, "RecvPace", AT(receive_pacing), 1, 'h', DIALLED},
    {10, 41, &yes_no, "SRRXmit", AT(needs_secondary), 1, 'c', WIRED},
    {10, 57, &yes_no, "RR(CF)Recv", AT(needs_carrier), 1, 'a', FULL | MAIN},
    {12, 9, &pacing, "XmitPace", AT(transmit_pacing), 1, 'g', FULL},
    {12, 41, &yes_no, "SRRInvert", AT(inverts_secondary), 1, 'd', WIRED},
    {12, 57, &yes_no, "CS(CB)Xmit", AT(needs_clear_to_send), 1, 'b', WIRED},

    {10, 9, &yes_no, "CircAssr", HALF_AT(circuit_assurance), 2, 'b', HALF},
    {10, 41, &yes_no, "SwitchSRR", HALF_AT(turns_on_secondary), 2, 'd', MAIN},
    {10, 41, &always, "SwitchSRR", HALF_AT(turns_on_secondary), 2, 'd', REVERSE},
    {12, 9, &first_state, "InitStat", HALF_AT(starts_receiving), 2, 'a', HALF},
    {12, 57, &yes_no, "SwitchRR/CF", HALF_AT(turns_on_carrier), 2, 'c', MAIN},
    {12, 57, &always, "SwitchRR/CF", HALF_AT(turns_on_carrier), 2, 'c', REVERSE},
    {14, 9, &yes_no, "SOD?", HALF_AT(has_start_code), 2, 'g', MAIN},
    {14, 26, &any_code, "XmitSOD", HALF_AT(transmit_start), 2, 'i', MAIN},
    {14, 41, &any_code, "RecvSOD", HALF_AT(receive_start), 2, 'h', MAIN},
    {14, 57, &any_code, "XmitEOD", HALF_AT(transmit_end), 2, 'f', MAIN},
    {14, 76, &any_code, "RecvEOD", HALF_AT(receive_end), 2, 'e', MAIN},

    {2, 9, &polled_rate, "BaudRate", AT(rate), 3, 'e', POLLED},
    {2, 26, &polled_parity, "Parity", AT(parity), 3, 'i', POLLED},
    {2, 41, &line_code, "Code", POLLED_AT(code), 4, 'd', POLLED},
    {2, 57, &buffer_size, "BufSize", AT(buffer_size), 4, 'k', POLLED},
    {2, 76, &clock_source, "XmitClkSource", AT(internal_transmit_clock), 3, 'b', POLLED},
    {4, 9, &polled_asterisk, "Asterisk", AT(asterisk), 3, 'q', POLLED},
    {4, 26, &block_check, "BCC", POLLED_AT(uses_crc), 4, 'e', POLLED},
    {4, 41, &stop_bits, "StopBits", AT(stop_bits), 3, 'g', POLLED},
    {4, 57, &buffer_count, "NumBufs", POLLED_AT(buffers), 4, 'l', POLLED},
    {4, 76, &clock_source, "RecvClkSource", AT(internal_receive_clock), 3, 'c', POLLED},
    {6, 9, &level, "TR(CD)", AT(terminal_ready), 3, 'o', POLLED},
    {6, 41, &level, "SR(CH)", AT(rate_select), 3, 'p', POLLED},
    {6, 76, &clock_out, "XmitClkOut", AT(clock_out_factor), 3, 'd', POLLED},
    {8, 76, &clock_in, "ExtClkIn", AT(clock_in_factor), 3, 'f', POLLED},
    {10, 9, &identifier, "PGroupID", POLLED_AT(poll_group), 4, 'b', POLLED},
    {10, 26, &identifier, "DeviceID", POLLED_AT(device), 4, 'c', POLLED},
    {12, 9, &identifier, "SGroupID", POLLED_AT(select_group), 4, 'a', POLLED},
    {12, 26, &yes_no, "Ins SYN", POLLED_AT(inserts_syn), 4, 'i', POLLED},
    {12, 41, &yes_no, "FirstTerm", POLLED_AT(first_terminal), 4, 'm', POLLED},
    {14, 9, &yes_no, "XmitXpar", POLLED_AT(transparent), 4, 'j', POLLED},
    {14, 26, &yes_no, "ExtText", POLLED_AT(extended_text), 4, 'f', POLLED},
    {14, 41, &yes_no, "DataSrAddr", POLLED_AT(sends_address), 4, 'h', POLLED},
    {14, 57, &yes_no, "SpComp", POLLED_AT(compresses_spaces), 4, 'g', POLLED},
    {END_OF_FIELDS},
};

static void half_duplex_defaults(PortConfig *config) {
    enum { STX = 2 };
    HalfDuplexConfig *options = &config->half_duplex;
    config->rate = RATE_1200;
    config->parity = ODD_PARITY;
    config->ignores_parity = false;
    options->transmit_start = options->receive_start = STX;
    options->transmit_end = options->receive_end = ETX;
    if (config->type == REVERSE_CHANNEL)
        options->circuit_assurance = options->turns_on_carrier = options->turns_on_secondary = true;
}

static void multipoint_defaults(PortConfig *config) {
    MultipointConfig *options = &config->multipoint;
    config->rate = RATE_9600;
    config->parity = ODD_PARITY;
    config->data_bits = EIGHT_DATA_BITS;
    config->stop_bits = ONE_STOP_BIT;
    config->buffer_size = 250;
    config->enq_ack = false;
    options->code = ASCII_7;
    options->uses_crc = true;
    options->buffers = 2;
    options->poll_group = options->device = 'A';
    options->select_group = 'a';
}

static void datacomm_defaults(uint8_t *record) {
    PortConfig *config = (PortConfig *)record;
    config->rate = RATE_2400;
    config->data_bits = SEVEN_DATA_BITS;
    config->stop_bits = TWO_STOP_BITS;
    config->buffer_size = SMALLEST_BUFFER;
    config->ignores_parity = config->strips_padding = config->enq_ack = true;
    config->terminal_ready = config->internal_transmit_clock = config->internal_receive_clock =
        true;
    config->clock_out_factor = 1;
    config->clock_in_factor = 2;
    if (config->type == HARDWIRED)
        config->asterisk = SHOW_NOTHING;
    else if (config->type == MODEM)
        config->needs_clear_to_send = true;
    else if (config->type == MULTIPOINT)
        multipoint_defaults(config);
    else
        half_duplex_defaults(config);
}

static bool is_out_of_range(const PortConfig *config) {
    const MultipointConfig *options = &config->multipoint;
    const void *value;
    if (config->half_duplex.circuit_assurance && !config->half_duplex.turns_on_secondary)
        value = &config->half_duplex.turns_on_secondary;
    else if (config->type != MULTIPOINT)
        return false;
    else if (config->buffer_size > MULTIPOINT_BUFFER_ROOM / options->buffers)
        value = &config->buffer_size;
    else if (options->poll_group == '"')
        value = &options->poll_group;
    else if (options->select_group == options->poll_group || options->select_group == '"')
        value = &options->select_group;
    else if (options->device == '"')
        value = &options->device;
    else
        return false;
    menu_blame(value);
    return true;
}

static const char *check_datacomm(void) {
    if (is_out_of_range(&draft.datacomm[0]) || is_out_of_range(&draft.datacomm[1]))
        return "RANGE ERROR";
    return check_port_2();
}

// clang-format off
#define RECORD(member, type, index) \
    .offset = offsetof(Configuration, member) + (index) * sizeof(type), .size = sizeof(type)

#define DATACOMM(index) {                                                                    \
    datacomm_titles, '1' + (index), datacomm_fields, DATACOMM_MENU_LABELS, LINK_TYPES,       \
    RECORD(datacomm, PortConfig, index), .set_defaults = datacomm_defaults,                  \
    .check = check_datacomm }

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
     RECORD(global, GlobalConfig, 0), .set_defaults = global_defaults, .check = check_port_2,
     .lock_binds_host = true},
};
// clang-format on
