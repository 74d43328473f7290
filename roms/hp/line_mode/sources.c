#include "sources.h"

#include "cursor.h"
#include "national.h"
#include "product.h"
#include "settings.h"
#include "text.h"

static Sequence host, keys;

void interpreter_reset(void) {
    host.state = keys.state = NULL;
    sequence = &host;
}

static void show(uint8_t code) {
    if (settings.national)
        national_show(code);
    else
        text_put(code);
}

static void show_function(uint8_t code);

static void after_shown_escape(uint8_t code) {
    sequence->state = NULL;
    if (!modes.display_functions)
        return;
    show_function(code);
    if (code == 'Z')
        modes.display_functions = false;
}

// Display functions mode shows every code, and obeys only CR and ESC Z.
static void show_function(uint8_t code) {
    if (code == CR) {
        text_store(CR);
        cursor_new_line();
        return;
    }
    show(code);
    if (code == ESC)
        sequence->state = after_shown_escape;
}

void interpret_plain(uint8_t code) {
    if (modes.display_functions)
        show_function(code);
    else if (code < ' ')
        interpreter_run(&model_controls[code]);
    else if (code != DEL)
        show(code);
}

// This has interpret_plain() spelt out, since every byte received comes this way.
void interpret_from_host(uint8_t code) {
    if (host.state)
        host.state(code);
    else if (modes.display_functions)
        show_function(code);
    else if (code < ' ')
        interpreter_run(&model_controls[code]);
    else if (settings.national)
        text_put_national(code);
    else
        text_put_received(code);
}

void interpret_from_keyboard(uint8_t code) {
    sequence = &keys;
    if (keys.state)
        keys.state(code);
    else
        interpret_plain(code);
    sequence = &host;
}

void interpret_function(uint8_t letter) {
    keys.state = NULL;
    interpret_from_keyboard(ESC);
    interpret_from_keyboard(letter);
}

void display_functions_on(void) {
    modes.display_functions = true;
}
