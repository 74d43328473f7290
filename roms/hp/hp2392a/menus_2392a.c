// The 2392A's three configuration menus.

#include <string.h>

#include "product.h"
#include "roman_extension.h"
#include "workspace.h"

enum { RATE_19200 = RATE_9600 + 1 };

static const Kind no_yes = {CHOICE, 3, 0, 1, "NO|YES"};
static const Kind off_on = {CHOICE, 3, 0, 1, "OFF|ON"};

// Terminal

static const Kind port_order = {CHOICE, 11, 0, 1, "PORT1/PORT2|PORT2/PORT1"};
// clang-format off
static const Kind keyboard = {CHOICE, 17, 0, 16,
    "USASCII|DANSK|NEDERLANDS|SUOMI|FRAN" C_cedilla "AIS|ENGLISH CANADIAN|"
    "CANADIEN FRAN" C_cedilla "AIS|DEUTSCH|VLAAMS|ITALIANA|NORSK|ESPA" N_tilde "OL EUR.|"
    "ESPA" N_tilde "OL LAT.|SVENSK|SCHWEIZ-DEUTSCH|SUISSE ROMAN|UK"};
// clang-format on
static const Kind message_language = {CHOICE, 12, 0, 0, "ENGLISH"};
static const Kind terminal_mode = {CHOICE, 4, 0, 0, "HP"};
static const Kind line_page = {CHOICE, 4, 0, 1, "LINE|PAGE"};
static const Kind column = {NUMBER, 2, 1, COLUMNS};
static const Kind code = {CODE, 1, 0, UINT8_MAX};
static const Kind name_letter = {CODE, 1, ' ', '~'};

#define AT(member) offsetof(Configuration, member)
#define STRAP(member) offsetof(TerminalConfig, member)
#define RETURN_AT (AT(global) + offsetof(GlobalConfig, return_string))

static const Field terminal_fields[] = {
    {2, 17, &port_order, "Datacomm/ExtDev", AT(ports_are_swapped)},
    {2, 57, &keyboard, "Keyboard", AT(keyboard)},
    {4, 17, &name_letter, "Terminal Id", AT(name)},
    {4, 18, &name_letter, NULL, AT(name) + 1},
    {4, 19, &name_letter, NULL, AT(name) + 2},
    {4, 20, &name_letter, NULL, AT(name) + 3},
    {4, 21, &name_letter, NULL, AT(name) + 4},
    {4, 57, &message_language, "Language", AT(message_language)},
    {6, 17, &off_on, "LocalEcho", STRAP(local_echo)},
    {6, 37, &off_on, "CapsLock", STRAP(caps_lock)},
    {6, 57, &column, "Start Col", STRAP(start_column)},
    {6, 75, &off_on, "Bell", AT(rings_warnings)},
    {8, 17, &no_yes, "XmitFnctn(A)", STRAP(transmit_functions)},
    {8, 37, &no_yes, "SPOW(B)", STRAP(space_overwrite)},
    {8, 57, &no_yes, "InhEolWrp(C)", STRAP(inhibit_wrap)},
    {8, 75, &line_page, "Line/Page(D)", STRAP(page_mode)},
    {10, 17, &no_yes, "InhHndShk(G)", STRAP(inhibit_handshake)},
    {10, 37, &no_yes, "Inh DC2(H)", STRAP(inhibit_dc2)},
    {10, 57, &no_yes, "Esc Xfer(N)", STRAP(print_escapes)},
    {12, 17, &code, "FldSeparator", STRAP(field_separator)},
    {12, 37, &code, "BlkTerminator", STRAP(block_terminator)},
    {12, 57, &code, "ReturnDef", RETURN_AT},
    {12, 58, &code, NULL, RETURN_AT + 1},
    {14, 17, &terminal_mode, "TermMode", AT(terminal_mode)},
    {END_OF_FIELDS},
};

// The modes that have labels are in this record but not in the menu, and stay as they are.
static void terminal_defaults(uint8_t *record) {
    Configuration *values = (Configuration *)record;
    workspace_default_term(&values->terminal);
    if (values == &draft) {
        draft.terminal.remote = active.terminal.remote;
        draft.terminal.block = active.terminal.block;
        draft.terminal.modify_all = active.terminal.modify_all;
        draft.terminal.auto_line_feed = active.terminal.auto_line_feed;
    }
    values->global.bell = values->rings_warnings = true;
    values->global.return_string[0] = CR;
    values->global.return_string[1] = ' ';
    memcpy(values->name, "2392A", NAME_LENGTH);
}

// Only a serial port can be the host's.
static const char *check_ports(void) {
    return draft.ports_are_swapped && !(options_fitted() & SERIAL_MODULE) ? LOCKED_MESSAGE : NULL;
}

// The ports

static const char rates[] = "110|134.5|150||300|600||1200|1800||2400|4800|9600|19200";
static const Kind host_rate = {CHOICE, 5, RATE_110, RATE_19200, rates};
static const Kind printer_rate = {CHOICE, 5, RATE_110, RATE_9600, rates};
static const Kind frame = {CHOICE, 6, ZERO_PARITY, NO_PARITY, "0's/7|ODD/7|1's/7|EVEN/7|None/8"};
static const Kind yes_no = {CHOICE, 3, 0, 1, "YES|NO"};
static const Kind low_high = {CHOICE, 2, 0, 1, "LO|HI"};
static const Kind modem_line = {CHOICE, 3, SHOW_CLEAR_TO_SEND, SHOW_NOTHING, "CS|DM|OFF"};
static const Kind pace = {CHOICE, 8, UNPACED, PACED_BY_XON, "None|Xon/Xoff"};
static const Kind nulls = {NUMBER, 3, 0, UINT8_MAX};
static const Kind printer_type = {CHOICE, 9, 0, 1, "EXT ROMAN|ROMAN 8"};

#define OF_PORT(member) offsetof(PortConfig, member)

static const Field datacomm_fields[] = {
    {2, 12, &host_rate, "BaudRate", OF_PORT(rate)},
    {2, 42, &frame, "Parity/DataBits", OF_PORT(parity)},
    {2, 68, &no_yes, "EnqAck", OF_PORT(enq_ack)},
    {4, 12, &modem_line, "Asterisk", OF_PORT(asterisk)},
    {4, 42, &yes_no, "Chk Parity", OF_PORT(ignores_parity)},
    {4, 68, &low_high, "SR(CH)", OF_PORT(rate_select)},
    {6, 12, &pace, "RecvPace", OF_PORT(receive_pacing)},
    {6, 42, &pace, "XmitPace", OF_PORT(transmit_pacing)},
    {6, 68, &no_yes, "CS(CB)Xmit", OF_PORT(needs_clear_to_send)},
    {END_OF_FIELDS},
};

static const Field printer_fields[] = {
    {2, 14, &printer_rate, "BaudRate", OF_PORT(rate)},
    {2, 42, &frame, "Parity/DataBits", OF_PORT(parity)},
    {2, 68, &nulls, "PrinterNulls", AT(printer_nulls) - AT(printer)},
    {4, 14, &printer_type, "Printer Type", AT(printer_is_roman_8) - AT(printer)},
    {4, 42, &no_yes, "SRRXmit", OF_PORT(needs_secondary)},
    {4, 68, &no_yes, "CS(CB)Xmit", OF_PORT(needs_clear_to_send)},
    {6, 14, &pace, "XmitPace", OF_PORT(transmit_pacing)},
    {6, 42, &no_yes, "SRRInvert", OF_PORT(inverts_secondary)},
    {END_OF_FIELDS},
};

static void port_defaults(uint8_t *record) {
    PortConfig *config = (PortConfig *)record;
    config->rate = RATE_2400;
    config->parity = NO_PARITY;
    config->asterisk = SHOW_NOTHING;
    config->buffer_size = LARGEST_BUFFER;
    config->ignores_parity = config->strips_padding = config->enq_ack = config->terminal_ready =
        true;
}

static void printer_defaults(uint8_t *record) {
    port_defaults(record);
    record[AT(printer_is_roman_8) - AT(printer)] = true;
}

// clang-format off
#define RECORD(first, next) .offset = AT(first), .size = AT(next) - AT(first)

const Menu model_menus[MENUS] = {
    {"TERMINAL CONFIGURATION", 0, terminal_fields, MENU_LABELS,
     RECORD(terminal, datacomm), .set_defaults = terminal_defaults, .check = check_ports},
    {"DATACOMM CONFIGURATION", 0, datacomm_fields, MENU_LABELS,
     RECORD(datacomm, printer), .set_defaults = port_defaults},
    {"EXTERNAL DEVICE CONFIGURATION", 0, printer_fields, MENU_LABELS,
     RECORD(printer, menus_are_locked), .set_defaults = printer_defaults},
};
// clang-format on
