#include "cursor_pad.h"

#include "buffers.h"
#include "commands.h"
#include "parser.h"
#include "scheduler.h"
#include "setup_mode.h"

typedef struct {
    uint8_t code;
    // Unshifted and shifted, without their ESC. Null where the key is not the pad's.
    const char *commands[2];
} PadKey;

// In the order of the manual's numbers.
static const PadKey keys[PAD_KEYS] = {
    {KEY_SETUP, {";", ";"}},      {KEY_CMD, {":", "["}},       {KEY_BREAK, {"[*~", "c"}},
    {KEY_HOME, {"[H", "[H"}},     {KEY_PRINT, {"[5i", "[4i"}}, {KEY_PRINT_SCREEN, {"[i", "[=8i"}},
    {KEY_PAGE, {"[U", "[V"}},     {KEY_UP, {"[A", "[A"}},      {KEY_SCROLL, {"[T", "[S"}},
    {KEY_DOWN, {"[B", "[B"}},     {KEY_RIGHT, {"[C", "[C"}},   {KEY_LEFT, {"[D", "[D"}},
    {KEY_STATUS, {"[*v", "[*p"}}, {KEY_TAB, {NULL, "[Z"}},     {KEY_ESC, {NULL, "a"}},
};

static void transmit_command(const char *command) {
    if (!send_reply())
        return;
    if (*command == '[') {
        command++;
        send_escape(!config.ansi ? "" : config.application_pad ? "O" : "[");
    } else {
        send_escape("");
    }
    send_text(command);
    send_message_character(END_OF_PAD_MESSAGE);
}

static void execute_command(const PadKey *key, bool shifted) {
    if (key->code == KEY_SETUP) {
        setup_enter();
    } else if (key->code == KEY_CMD) {
        obey(CMD);
        if (shifted)
            obey('[');
    } else if (key->code == KEY_STATUS && shifted) {
        parser_run("[*u"); // which is not what it transmits
    } else {
        parser_run(key->commands[shifted]);
    }
}

bool pad_press(uint8_t code) {
    bool shifted = code & SHIFTED;
    const PadKey *key = keys;
    uint8_t index = 0;
    for (code &= ~SHIFTED; key->code != code; key++)
        if (++index == PAD_KEYS)
            return false;
    if (!key->commands[shifted])
        return false;

    uint8_t operation = config.pad[index][shifted];
    if (operation == PAD_DISABLED)
        refuse();
    if (operation == PAD_TRANSMITS || operation == PAD_DOES_BOTH)
        transmit_command(key->commands[shifted]);
    if (operation == PAD_EXECUTES || operation == PAD_DOES_BOTH)
        execute_command(key, shifted);
    return true;
}

void set_cursor_pad(void) {
    enum { UNSHIFTED_ONLY = 1, SHIFTED_ONLY };
    uint8_t operation = sequence.values[0], number = sequence.values[1];
    uint8_t level = sequence.values[2];
    if (operation > PAD_DISABLED || number > PAD_KEYS || level > SHIFTED_ONLY) {
        refuse();
    } else if (!number) {
        memset(config.pad, operation, sizeof config.pad);
    } else {
        uint8_t *levels = config.pad[--number];
        if (level != SHIFTED_ONLY)
            levels[0] = operation;
        if (level != UNSHIFTED_ONLY)
            levels[1] = operation;
    }
}

void pad_preset(bool arrows_transmit) {
    for (uint8_t index = 0; index < PAD_KEYS; index++) {
        bool is_arrow = keys[index].code >= KEY_UP && keys[index].code <= KEY_LEFT;
        config.pad[index][0] = config.pad[index][1] =
            is_arrow && arrows_transmit ? PAD_TRANSMITS : PAD_EXECUTES;
    }
}

bool pad_only_executes(void) {
    for (uint8_t index = 0; index < PAD_KEYS; index++)
        if ((config.pad[index][0] && keys[index].commands[0]) || config.pad[index][1])
            return false;
    return true;
}
