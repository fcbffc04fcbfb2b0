// SPDX-License-Identifier: GPL-2.0
/* Those models of list.h that this build has, as an array. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "list.h"

#define ADDRESS_IF_0(...)
#define ADDRESS_IF_1(symbol)	&(symbol),
#define PASTE_ADDRESS_IF(built)	ADDRESS_IF_##built
/* This step expands its argument, which pasting would not. */
#define ADDRESS_IF(built)	PASTE_ADDRESS_IF(built)
#define ADDRESS(symbol, part)	ADDRESS_IF(LCDBOARD_BUILT(part))(symbol)

const struct lcdboard_model *const lcdboard_models[] = { LCDBOARD_MODELS(ADDRESS) NULL };
const unsigned int lcdboard_num_models = ARRAY_SIZE(lcdboard_models) - 1;

_Static_assert(ARRAY_SIZE(lcdboard_models) > 1, "choose at least one CONFIG_LCDBOARD_MODEL_*");

const struct lcdboard_model *lcdboard_find_model(const char *name)
{
	lcdboard_for_each_model(model)
		if (!strcasecmp(name, model->name))
			return model;

	return NULL;
}
