// SPDX-License-Identifier: GPL-2.0
/* The list of boards, and look-ups in their tables. */

#include <linux/string.h>

#include "rows.h"

const struct lcdboard_model *const lcdboard_models[LCDBOARD_NUM_MODELS] = {
	[LCDBOARD_G19AL_02] = &lcdboard_g19al_02,
	[LCDBOARD_SGX_1920] = &lcdboard_sgx_1920,
	[LCDBOARD_GALAXY_4] = &lcdboard_galaxy_4,
	[LCDBOARD_PO_SERIES] = &lcdboard_po_series,
};

const struct lcdboard_word lcdboard_off_on[] = { { "0", 0 }, { "1", 1 }, { } };
const struct lcdboard_word lcdboard_trigger[] = { { "1" }, { } };
const struct lcdboard_word lcdboard_confirm[] = { { "confirm" }, { } };

/**
 * lcdboard_find_model() - look a board up by name, in any letter case
 * @name: such as "sgx-1920"
 *
 * Return: the model, or NULL.
 */
const struct lcdboard_model *lcdboard_find_model(const char *name)
{
	for (unsigned int i = 0; i < LCDBOARD_NUM_MODELS; i++)
		if (!strcasecmp(name, lcdboard_models[i]->name))
			return lcdboard_models[i];

	return NULL;
}

/**
 * lcdboard_find_control() - look a row up by name, in any letter case
 * @model: the board
 * @name: such as "pip/mode"
 *
 * Return: the row, or NULL.
 */
const struct lcdboard_control *lcdboard_find_control(const struct lcdboard_model *model,
						     const char *name)
{
	lcdboard_for_each_control(control, model)
		if (!strcasecmp(name, control->name))
			return control;

	return NULL;
}

/**
 * lcdboard_find_role() - look a row up by its role
 * @model: the board
 * @role: any but LCDBOARD_NO_ROLE
 *
 * Return: the row, or NULL.
 */
const struct lcdboard_control *lcdboard_find_role(const struct lcdboard_model *model,
						  enum lcdboard_role role)
{
	lcdboard_for_each_control(control, model)
		if (control->role == role)
			return control;

	return NULL;
}
