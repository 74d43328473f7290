#include "configuration.h"

#include <string.h>

#include "keys.h"
#include "product.h"
#include "store.h"
#include "user_keys.h"
#include "workspace.h"

Configuration active, draft;
static Configuration saved;
static bool locked[MENUS];

const char configuration_defaults_used[] = DEFAULTS_MESSAGE;

static uint8_t *record_of(const Menu *menu, Configuration *configuration) {
    return (uint8_t *)configuration + menu->offset;
}

static void set_defaults(const Menu *menu, uint8_t *record, uint8_t variant) {
    memset(record, 0, menu->size);
    *record = variant;
    menu->set_defaults(record);
}

static void set_all_defaults(void) {
    for (const Menu *menu = model_menus; menu < model_menus + MENUS; menu++)
        set_defaults(menu, record_of(menu, &saved), 0);
    model_defaults(&saved);
}

static void load(void) {
    set_all_defaults();
    if (!store_load(&saved, sizeof saved)) {
        store_save(&saved, sizeof saved);
        error_show(configuration_defaults_used);
    }
}

void configuration_adopt_draft(void) {
    bool changes_return = active.global.return_string[0] != draft.global.return_string[0] ||
                          active.global.return_string[1] != draft.global.return_string[1];
    active = draft;
    if (changes_return)
        user_keys_reset_return();
    model_apply();
}

void configuration_reset(void) {
    memset(locked, false, sizeof locked);
    load();
    draft = saved;
    configuration_adopt_draft();
}

void configuration_save(const void *part, uint8_t size) {
    memmove((uint8_t *)&saved + ((const uint8_t *)part - (const uint8_t *)&active), part, size);
    store_save(&saved, sizeof saved);
}

bool configuration_is_locked(uint8_t menu) {
    return locked[menu];
}

bool configuration_refuses(uint8_t menu) {
    bool refuses = locked[menu] || keys_are_locked_anywhere();
    if (refuses)
        error_show_locked();
    return refuses;
}

static void copy_to_draft(const Menu *menu, Configuration *from) {
    memmove(record_of(menu, &draft), record_of(menu, from), menu->size);
}

// Only the menu's own record is adopted: the host may have changed the others meanwhile.
static void adopt(const Menu *menu, bool permanently) {
    uint16_t end = menu->offset + menu->size;
    memmove(&draft, &active, menu->offset);
    memmove((uint8_t *)&draft + end, (uint8_t *)&active + end, sizeof draft - end);
    configuration_adopt_draft();
    if (permanently)
        configuration_save(record_of(menu, &active), menu->size);
}

static const char *fault_in_draft(const Menu *menu) {
    return menu->check ? menu->check() : NULL;
}

void configuration_open(uint8_t menu) {
    if (configuration_refuses(menu))
        return;
    draft = active;
    menu_show(model_menus + menu, record_of(model_menus + menu, &draft));
}

void configuration_accept(uint8_t permanently) {
    const Menu *menu = shown_menu;
    const char *fault = menu_read() ? fault_in_draft(menu) : "RANGE ERROR";
    if (fault) {
        error_show(fault);
        return;
    }
    menu_close();
    adopt(menu, permanently);
}

void configuration_fill(uint8_t values) {
    const Menu *menu = shown_menu;
    uint8_t *record = record_of(menu, &draft);
    uint8_t variant = menu->variants ? *record : 0;
    if (values == POWER_ON_VALUES) {
        load();
        copy_to_draft(menu, &saved);
    } else if (values == ACTIVE_VALUES) {
        copy_to_draft(menu, &active);
    } else {
        if (values == NEXT_VARIANT && ++variant == menu->variants)
            variant = 0;
        set_defaults(menu, record, variant);
    }
    menu_show(menu, record);
}

// What comes before the first group of ESC & q.
static struct {
    const Parameter *menu;
    const Parameter *lock;
    const Parameter *defaults;
    const Parameter *rest;
    const Parameter *end;
} heading;

static bool read_heading(void) {
    memset(&heading, 0, sizeof heading);
    heading.end = sequence->parameters + sequence->count;
    const Parameter *parameter = sequence->parameters;
    for (; parameter < heading.end && parameter->letter != '{'; parameter++) {
        if (parameter->letter == 't' && parameter->value && parameter->value <= MENUS)
            heading.menu = parameter;
        else if (parameter->letter == 'l' && parameter->value <= 1)
            heading.lock = parameter;
        else if (parameter->letter == 'd')
            heading.defaults = parameter;
        else if (parameter->letter != 'e')
            return false;
    }
    heading.rest = parameter;
    return true;
}

static bool make_draft(const Menu *menu) {
    uint8_t *record = record_of(menu, &draft);
    draft = active;
    copy_to_draft(menu, &saved);
    if (heading.defaults) {
        uint16_t variant = menu->variants ? heading.defaults->value : 0;
        if (variant && variant >= menu->variants)
            return false;
        set_defaults(menu, record, variant);
    }
    uint16_t group = 0;
    for (const Parameter *parameter = heading.rest; parameter < heading.end; parameter++) {
        if (parameter->letter == '{')
            group = parameter->value;
        else if (group > UINT8_MAX || !menu_assign(menu, record, group, parameter))
            return false;
    }
    return !fault_in_draft(menu);
}

static void control(void) {
    if (menu_is_open() || !read_heading())
        return;
    bool changes = heading.defaults || heading.rest < heading.end;
    if (!heading.menu) {
        if (heading.lock && !changes)
            memset(locked, heading.lock->value, sizeof locked);
        return;
    }
    uint8_t index = heading.menu->value - 1;
    const Menu *menu = model_menus + index;
    bool is_bound = locked[index] && menu->lock_binds_host && !heading.lock;
    if (changes && (is_bound || !make_draft(menu)))
        return;
    if (heading.lock)
        locked[index] = heading.lock->value;
    if (changes)
        adopt(menu, true);
}

const Family configuration_control = {'q', "{abcdefghijklmnopqrstuvwxyz", control};
