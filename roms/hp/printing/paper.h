// Lines and pages on the paper. Each function returns false, and shows why, if the printer fails.
#pragma once

#include "line.h"

// In report mode, the paper is divided into pages.
extern bool paper_is_paged;

void paper_toggle_report(bool metric);
bool paper_print(const Line *line);
bool paper_feed(void);
bool paper_new_page(void);
void paper_print_test(void);
