#include "label_sets.h"

#include "datacomm.h"
#include "display.h"
#include "keys.h"
#include "printing.h"
#include "product.h"
#include "self_test.h"
#include "settings.h"
#include "tabs.h"
#include "text.h"

// Configuration

static void set_start_column(void) {
    modes.start_column = display.column;
}

static const Label start_column = {"STRT COL", set_start_column};
static const Label modem_off = {"MODM OFF", datacomm_hang_up};
static const Label remote = {"REMOTE", .state = &modes.remote};
static const Label caps_lock = {"CAPS LK", .state = &modes.caps_lock};
static const Label line_mode = {"LN MODE", .state = &settings.line_mode};
static const Label auto_line_feed = {"AUTO LF", .state = &settings.auto_line_feed};

static LabelSet configuration_labels = {
    &model_label_characters,
    &model_label_settings,
    &start_column,
    &modem_off,
    &remote,
    &caps_lock,
    &line_mode,
    &auto_line_feed,
};

// Tabs and margins

static const Label set_tab = {"SET TAB", .function = '1'};
static const Label clear_tab = {"CLR TAB", .function = '2'};
static const Label clear_tabs = {"CLR TABS", .function = '3'};
static const Label left_margin = {"L MARGIN", .function = '4'};
static const Label right_margin = {"R MARGIN", .function = '5'};
static const Label clear_margins = {"CLR MRGN", margins_clear};

static LabelSet tab_labels = {
    &set_tab, &clear_tab, &clear_tabs, &left_margin, &right_margin, &clear_margins,
};

// Editing

static const Label modify = {"MODIFY", .state = &modes.modify};
static const Label enhance = {"ENHANCE", text_enhance, .repeats = true,
                              .only_if = &model_can_enhance};
static const Label clear_line = {"CLR LINE", .function = 'K'};
static const Label clear_display = {"CLR DSPY", .function = 'J'};
static const Label insert_line = {"INS LINE", .function = 'L', .repeats = true};
static const Label delete_line = {"DEL LINE", .function = 'M', .repeats = true};
static const Label insert_mode = {"INS CHR", keys_toggle_insert, .state = &display.inserting};
static const Label delete_character = {"DEL CHR", .function = 'P', .repeats = true};

static LabelSet edit_labels = {
    &modify,      &enhance,     &clear_line,  &clear_display,
    &insert_line, &delete_line, &insert_mode, &delete_character,
};

// The primary set

void label_sets_show_configuration(void) {
    labels_show(configuration_labels);
}

static void show_printing(void) {
    labels_show(printing_labels);
}

static void show_tabs(void) {
    labels_show(tab_labels);
}

static void show_editing(void) {
    labels_show(edit_labels);
}

static void run_test(void) {
    if (keystroke.control)
        self_test_datacomm();
    else
        self_test();
}

static const Label configuration = {"config", label_sets_show_configuration};
static const Label test = {"TEST", run_test};
static const Label printer = {"printer", show_printing, .only_if = &printing_is_available};
static const Label display_functions = {"DSPY FN", .state = &modes.display_functions};
static const Label tabs = {"tab/mrgn", show_tabs};
static const Label edit = {"edit", show_editing};

LabelSet model_primary_labels = {
    &configuration, &test, &clear_line, &clear_display, &printer, &display_functions, &tabs, &edit,
};
