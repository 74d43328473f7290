// The rest of the 9816's board layer.

#include "board.h"
#include "io_9816.h"

void board_start(void) {
    video_start();
    serial_start();
    controller_start();
}

// A byte that arrives just before the STOP waits for the next interrupt, 10 ms at most.
void board_idle(uint8_t frame) {
    if (frame == board_frames)
        board_sleep();
}

// The switches set the port and the frame rate, as they did for HP-UX, so nothing is left to do.
void board_configure(void) {
}
