/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's list of models, in messages and on the command line. */
#ifndef LCDBOARDCTL_MODELS_H
#define LCDBOARDCTL_MODELS_H

#include <linux/lcdboard/model.h>

/* Finds a model whatever its letter case and hyphens. Returns NULL or an allocated message. */
char *model_check(const char *word, const struct lcdboard_model **model);
bool model_has_set_ids(const struct lcdboard_model *model);
/* Whether one display of this model can have @id as its own. The broadcast ID is nobody's. */
bool model_takes_set_id(const struct lcdboard_model *model, int id);
int model_lowest_set_id(const struct lcdboard_model *model);
/* The ID that goes into a request for a display with @set_id, which may be LCDBOARD_NO_SET_ID. */
u16 model_address(const struct lcdboard_model *model, u16 set_id);
/* "a, b or c", allocated: the models that @is_wanted picks, or with NULL all of them. */
char *model_names(bool (*is_wanted)(const struct lcdboard_model *model));
/* Sets the input of @sink. Returns NULL, or an allocated message with those that its model has. */
char *input_check(struct lcdboard_sink *sink, const char *word);
/* Reads a list of quirks. Returns NULL, or an allocated message with those that @model takes. */
char *quirks_check(const struct lcdboard_model *model, const char *list,
		   struct lcdboard_quirks *quirks);

#endif /* LCDBOARDCTL_MODELS_H */
