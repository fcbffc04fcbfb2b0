// SPDX-License-Identifier: GPL-2.0
#include "base/util.h"
#include "models.h"

char *model_check(const char *word, const struct lcdboard_model **model)
{
	char *message;

	lcdboard_for_each_model(known) {
		if (same_letters(word, known->name)) {
			*model = known;
			return NULL;
		}
	}

	message = xasprintf("unknown model '%.40s'; the models are", word);
	lcdboard_for_each_model(known)
		xappend(&message, " %s", known->name);
	return message;
}

bool model_has_set_ids(const struct lcdboard_model *model)
{
	return model->protocol->has_set_ids;
}

bool model_takes_set_id(const struct lcdboard_model *model, int id)
{
	return model_has_set_ids(model) && id >= 0 && id <= model->max_set_id &&
	       id != model->protocol->broadcast_id;
}

int model_lowest_set_id(const struct lcdboard_model *model)
{
	return model_takes_set_id(model, 0) ? 0 : 1;
}

u16 model_address(const struct lcdboard_model *model, u16 set_id)
{
	return set_id == LCDBOARD_NO_SET_ID ? model->protocol->broadcast_id : set_id;
}

char *model_names(bool (*is_wanted)(const struct lcdboard_model *model))
{
	const char *last = "";
	char *names = NULL;

	lcdboard_for_each_model(model) {
		if (is_wanted && !is_wanted(model))
			continue;
		if (*last)
			xappend(&names, "%s%s", names ? ", " : "", last);
		last = model->name;
	}
	xappend(&names, "%s%s", names ? " or " : "", last);
	return names;
}

char *quirks_check(const struct lcdboard_model *model, const char *list,
		   struct lcdboard_quirks *quirks)
{
	char *copy __autofree = xstrdup(list);
	char known[LCDBOARD_QUIRKS_SIZE];
	char *rest = copy;
	const char *word;

	*quirks = (struct lcdboard_quirks){};
	while ((word = strsep(&rest, ",+ "))) {
		if (!lcdboard_quirks_parse(model->protocol, word, strlen(word), quirks))
			continue;
		lcdboard_quirks_list(model->protocol, known, sizeof(known));
		return xasprintf("'%.40s' is not a quirk of the %s; its quirks are: %s", word,
				 model->name, known);
	}
	return NULL;
}

char *input_check(struct lcdboard_sink *sink, const char *word)
{
	enum lcdboard_source input;
	char *problem;

	if (lcdboard_sink_parse_source(word, &input) && sink->model->inputs[input]) {
		sink->source = input;
		return NULL;
	}
	problem = xasprintf("the %s has no input '%.40s'; it has:", sink->model->name, word);
	for (input = 0; input < LCDBOARD_NUM_SOURCES; input++)
		if (sink->model->inputs[input])
			xappend(&problem, " %s", lcdboard_sink_source_name(input));
	return problem;
}
