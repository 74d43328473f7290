#include "state.h"

#include "rendition.h"

Configuration config;
uint8_t requester, network;
Window window;
AttributeList list;
bool window_is_watched;

static uint8_t window_number, list_number;

uint8_t lesser(uint8_t one, uint8_t other) {
    return one < other ? one : other;
}

uint8_t greater(uint8_t one, uint8_t other) {
    return one > other ? one : other;
}

void state_store(void) {
    config.windows[window_number] = window;
    config.lists[list_number] = list;
}

static void follow_route(void) {
    network = config.routes[requester].network;
    window_is_watched = window_number == config.routes[KEYBOARD].window;
}

void state_load(void) {
    const Route *route = &config.routes[requester];
    window_number = route->window;
    list_number = route->list;
    window = config.windows[window_number];
    list = config.lists[list_number];
    follow_route();
    pen_update();
}

void state_select(uint8_t device) {
    const Route *route = &config.routes[device];
    requester = device;
    if (route->window == window_number && route->list == list_number) {
        follow_route();
    } else {
        state_store();
        state_load();
    }
}

const Window *window_of(uint8_t device) {
    uint8_t number = config.routes[device].window;
    return number == window_number ? &window : &config.windows[number];
}

const AttributeList *list_of(uint8_t device) {
    uint8_t number = config.routes[device].list;
    return number == list_number ? &list : &config.lists[number];
}

uint8_t reply_line(void) {
    return requester == KEYBOARD ? config.keyboard_line : requester;
}
