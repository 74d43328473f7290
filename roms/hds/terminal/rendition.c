#include "rendition.h"

#include "commands.h"
#include "parser.h"
#include "state.h"

enum { PROTECTION_NUMBER = 99 };

const uint8_t attribute_numbers[ATTRIBUTES] = {1, 4, 5, 7, 8, PROTECTION_NUMBER};
const uint8_t attribute_bits[ATTRIBUTES] = {BOLD,    UNDERLINED, BLINKING,
                                            INVERSE, CONCEALED,  PROTECTED};

Cell pen;

uint8_t set_in_use(uint8_t device) {
    return list_of(device)->uses_alternate_set ? config.sets.alternate : config.sets.normal;
}

void pen_update(void) {
    uint8_t set = list.uses_alternate_set ? config.sets.alternate : config.sets.normal;
    pen.attributes = list.attributes | set >> 1;
    pen.code = set & 1 ? SET_LOW : 0;
}

void define_character_set(uint8_t name) {
    uint8_t set = name - '0' + GRAPHICS_SET;
    if (name == 'A' || name == 'B')
        set = ASCII_SET;
    else if (name < '0' || name > '2')
        return;
    if (sequence.intermediate == '(')
        config.sets.normal = set;
    else
        config.sets.alternate = set;
    pen_update();
}

void use_normal_set(void) {
    list.uses_alternate_set = false;
    if (config.sets.normal == ASCII_SET)
        list.overstrikes = false;
    pen_update();
}

void use_alternate_set(void) {
    list.uses_alternate_set = true;
    if (config.sets.alternate == APL_SET)
        list.overstrikes = true;
    pen_update();
}

static uint8_t named_attribute(uint8_t number) {
    static const uint8_t by_number[] = {
        [1] = BOLD, [4] = UNDERLINED, [5] = BLINKING, [7] = INVERSE, [8] = CONCEALED,
    };
    if (number < COUNT(by_number))
        return by_number[number];
    return number == PROTECTION_NUMBER && sequence.marker ? PROTECTED : 0;
}

uint8_t named_attributes(uint8_t first, uint8_t end) {
    uint8_t attributes = 0;
    for (end = lesser(end, sequence.count); first < end; first++)
        attributes |= named_attribute(sequence.values[first]);
    return attributes;
}

// The stock terminfo entries mean "inverse alone" by ESC [ 7 ; m.
void select_alternate_attributes(void) {
    const uint8_t *number = sequence.values;
    uint8_t count = sequence.count;
    if (count > 1 && !sequence.given[(uint8_t)(count - 1)]) {
        list.attributes = 0;
        count--;
    }
    for (; count; count--, number++)
        list.attributes = *number ? list.attributes | named_attribute(*number) : 0;
    pen_update();
}

void select_default_attributes(void) {
    list.attributes &= ~named_attributes(0, MOST_PARAMETERS);
    pen_update();
}

void protection_on(void) {
    list.attributes |= PROTECTED;
    pen_update();
}

void protection_off(void) {
    list.attributes &= ~PROTECTED;
    pen_update();
}

void set_clear_characteristics(void) {
    uint8_t code = parameter(sequence.third_list);
    if (code > RUB) {
        refuse();
        return;
    }
    config.clear.code = code ? code : ' ';
    config.clear.used = named_attributes(0, sequence.second_list);
    config.clear.attributes =
        named_attributes(sequence.second_list, sequence.third_list) & config.clear.used;
}

void brush_clear(void) {
    brush.attributes = (list.attributes & ~config.clear.used) | config.clear.attributes;
    brush.code = config.clear.code;
}

static void take_attribute_list(bool copy) {
    uint8_t number = repeat_count() - 1;
    uint8_t device = named_device(sequence.values[1]);
    if (number >= ATTRIBUTE_LISTS || device == NONE) {
        refuse();
        return;
    }
    Route *route = &config.routes[device];
    state_store();
    if (copy)
        memmove(&config.lists[route->list], &config.lists[number], sizeof(AttributeList));
    else
        route->list = number;
    state_load();
}

void select_attribute_list(void) {
    take_attribute_list(false);
}

void copy_attribute_list(void) {
    take_attribute_list(true);
}

void save_cursor(void) {
    window.saved.cursor = window.cursor;
    window.saved.region_relative = window.region_relative;
    window.saved.attributes = list.attributes;
    window.saved.uses_alternate_set = list.uses_alternate_set;
    window.saved.sets = config.sets;
}

void restore_cursor(void) {
    window.cursor = window.saved.cursor;
    window.region_relative = window.saved.region_relative;
    list.attributes = window.saved.attributes;
    list.uses_alternate_set = window.saved.uses_alternate_set;
    config.sets = window.saved.sets;
    pen_update();
}
