/* SPDX-License-Identifier: GPL-2.0 */
/* Lets a fuzzer's first bytes pick a row of any board. */
#ifndef FUZZ_ROW_H
#define FUZZ_ROW_H

#include <linux/lcdboard/protocol.h>

#define ROW_BYTES 3

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

static inline const struct lcdboard_model *pick_model(const u8 *data)
{
	return lcdboard_models[data[0] % LCDBOARD_NUM_MODELS];
}

static inline const struct lcdboard_control *pick_row(const u8 *data)
{
	const struct lcdboard_model *model = pick_model(data);

	return &model->controls[(data[1] | data[2] << 8) % model->num_controls];
}

#endif /* FUZZ_ROW_H */
