#include "fields.h"

#define AT(member) offsetof(Settings, member)

static const char no_yes[] = "no|yes|";

const Field fields[FIELD_COUNT] = {
    {"Baud rate", "110|150|300|600|1200|2400|4800|9600|", AT(baud), BAUD_9600},
    {"Parity", "ones|zeros|even|odd|none, 8 bits|", AT(parity), EIGHT_BITS},
    {"XON/XOFF", no_yes, AT(xon_xoff), true},
    {"ENQ/ACK", no_yes, AT(enq_ack), true},
    {"Local echo", no_yes, AT(local_echo), false},
    {"Line mode", no_yes, AT(line_mode), false},
    {"Auto line feed", no_yes, AT(auto_line_feed), false},
    {"RETURN sends", "CR|CR LF|CR ETX|CR EOT|", AT(return_string), RETURN_CR},
    {"Frame rate", "60 Hz|50 Hz|", AT(fifty_hertz), false},
    {"Language", "USASCII|Swedish|Danish|French QWERTY|French AZERTY|German|British|Spanish|",
     AT(language), USASCII},
    {"ASCII is primary", no_yes, AT(ascii_primary), false},
    {"A: transmit functions", no_yes, AT(transmit_functions), false},
    {"B: space overwrite", no_yes, AT(space_overwrite), false},
    {"C: inhibit wrap", no_yes, AT(inhibit_wrap), false},
    {"G: inhibit handshake", no_yes, AT(inhibit_handshake), false},
    {"H: inhibit DC2", no_yes, AT(inhibit_dc2), false},
    {"X: low modem speed", no_yes, AT(low_speed), false},
};

uint8_t *field_in(const Field *field, Settings *values) {
    return (uint8_t *)values + field->offset;
}

const char *field_choice(const Field *field, uint8_t value) {
    const char *choice = field->choices;
    while (value && *choice) {
        if (*choice++ == '|')
            value--;
    }
    return *choice ? choice : NULL;
}

void fields_set_standard(Settings *values) {
    for (const Field *field = fields; field < fields + FIELD_COUNT; field++)
        *field_in(field, values) = field->standard;
}
