// The branches of the label tree that have files of their own.
#pragma once

#include "common_labels.h"

#define TO_DEVICE_CONTROL BRANCH("device\ncontrol", DEVICE_LABELS)
#define TO_VIDEO BRANCH("enhance\nvideo", VIDEO_LABELS)
#define TO_FIELDS BRANCH("define\nfields", FIELD_LABELS)
#define TO_SKETCH BRANCH("sketch\nforms", SKETCH_LABELS)

extern const Label device_labels[FUNCTION_KEYS];
extern const Label device_mode_labels[FUNCTION_KEYS];
extern const Label from_labels[FUNCTION_KEYS];
extern const Label to_labels[FUNCTION_KEYS];

extern const Label video_labels[FUNCTION_KEYS];
extern const Label set_labels[FUNCTION_KEYS];
extern const Label field_labels[FUNCTION_KEYS];
extern const Label sketch_labels[FUNCTION_KEYS];
extern const Label draw_labels[FUNCTION_KEYS];
extern const Label line_type_labels[FUNCTION_KEYS];
extern const Label user_key_video_labels[FUNCTION_KEYS];
extern const Label user_key_set_labels[FUNCTION_KEYS];

void form_labels_reset(void);
