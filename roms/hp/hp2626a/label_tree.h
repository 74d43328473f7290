#pragma once

void label_tree_reset(void);
