#include "straps.h"

#include "hard_copy.h"
#include "product.h"
#include "settings.h"
#include "workspace.h"

// Their parameters are those of groups of ESC & q.
enum { STRAP_GROUP = 0, MODE_GROUP = 1, GLOBAL_GROUP = 0 };

// Nothing is changed unless the whole sequence is sound.
static struct {
    TerminalConfig terminal;
    GlobalConfig global;
    bool spaces_skip;
    bool caps;
    uint8_t pitch;
} changed;

static bool assign_terminal(uint8_t group, const Parameter *parameter) {
    return menu_assign(model_menus + TERMINAL_MENU, (uint8_t *)&changed.terminal, group, parameter);
}

static bool assign_strap(const Parameter *parameter) {
    return assign_terminal(STRAP_GROUP, parameter);
}

static bool assign_mode(const Parameter *parameter) {
    uint16_t value = parameter->value;
    switch (parameter->letter) {
    case 'n':
        changed.spaces_skip = value;
        return value <= 1;
    case 'p':
        changed.caps = value;
        return value <= 1;
    case 's':
        changed.pitch = value;
        return value <= COMPRESSED_PITCH;
    }
    return assign_terminal(MODE_GROUP, parameter) ||
           menu_assign(model_menus + GLOBAL_MENU, (uint8_t *)&changed.global, GLOBAL_GROUP,
                       parameter);
}

static void change(bool (*assign)(const Parameter *parameter)) {
    if (selected_workspace == MENU_WORKSPACE)
        return;
    changed.terminal = *term;
    changed.global = active.global;
    changed.spaces_skip = display.spaces_skip;
    changed.caps = modes.caps;
    changed.pitch = hard_copy_pitch;
    const Parameter *parameter = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--) {
        if (!assign(parameter++))
            return;
    }
    if (term->space_overwrite && !changed.terminal.space_overwrite)
        changed.spaces_skip = false;
    *term = changed.terminal;
    active.global = changed.global;
    display.spaces_skip = changed.spaces_skip;
    modes.caps = changed.caps;
    hard_copy_pitch = changed.pitch;
    workspace_follow_config();
}

static void change_modes(void) {
    change(assign_mode);
}

static void change_straps(void) {
    change(assign_strap);
}

const Family mode_control = {'k', "abcdijlmnpqrs", change_modes};
const Family strap_control = {'s', "abcdghjklmnw", change_straps};
