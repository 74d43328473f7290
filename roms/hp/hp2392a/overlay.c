#include "overlay.h"

#include "board.h"
#include "paged.h"
#include "product.h"
#include "workspace.h"

__sfr __at(0x01) overlay_is_mapped;

enum { OVERLAY_SIZE = 0x800 };

void model_select_cells(void) {
    overlay_is_mapped = selected_workspace == MENU_WORKSPACE;
}

void overlay_clear(void) {
    overlay_is_mapped = true;
    cells_blank(WINDOW, OVERLAY_SIZE);
    cells_unmark(WINDOW, OVERLAY_SIZE);
    model_select_cells();
}

const char *overlay_faulty_ram(void) {
    overlay_is_mapped = true;
    const char *fault = board_faulty_plane(OVERLAY_SIZE);
    model_select_cells();
    return fault;
}
