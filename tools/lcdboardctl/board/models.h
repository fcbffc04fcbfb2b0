/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's list of models, in messages and on the command line. */
#ifndef LCDBOARDCTL_MODELS_H
#define LCDBOARDCTL_MODELS_H

#include <linux/lcdboard/model.h>

/* Finds a model whatever its letter case and hyphens. Returns NULL or an allocated message. */
char *model_check(const char *word, const struct lcdboard_model **model);
/* "a, b or c", allocated: the models that speak @protocol, or with NULL all of them. */
char *model_names(const struct lcdboard_protocol *protocol);
/* Sets the input of @sink. Returns NULL, or an allocated message with those that its model has. */
char *input_check(struct lcdboard_sink *sink, const char *word);
/* Reads a list of quirks. Returns NULL, or an allocated message with those that @model takes. */
char *quirks_check(const struct lcdboard_model *model, const char *list,
		   struct lcdboard_quirks *quirks);

#endif /* LCDBOARDCTL_MODELS_H */
