#include "datacomm_menus.h"

#include "configuration.h"
#include "protocols.h"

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
const Field datacomm_fields[] = {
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

void datacomm_defaults(uint8_t *record) {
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

const char *datacomm_check_port_2(void) {
    if (draft.datacomm[draft.global.datacomm[1]].type != MULTIPOINT)
        return NULL;
    menu_blame(&draft.global.datacomm[1]);
    return "MULTIPOINT INVALID ON PORT 2";
}

const char *datacomm_check(void) {
    if (is_out_of_range(&draft.datacomm[0]) || is_out_of_range(&draft.datacomm[1]))
        return "RANGE ERROR";
    return datacomm_check_port_2();
}
