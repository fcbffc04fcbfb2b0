// SPDX-License-Identifier: GPL-2.0
#include "labels.h"
#include "models.h"

struct names labels_list(const struct attachment *attachment)
{
	const char *lines = attachment->value[OPT_SET_LABEL];
	char *copy __autofree = is_stated(lines) ? xstrdup(lines) : NULL;
	struct names list = {};
	char *rest = copy;
	const char *line;

	while ((line = strsep(&rest, "\n")))
		names_add(&list, xstrdup(line));
	return list;
}

static void add_line(char **lines, int id, const char *text)
{
	xappend(lines, "%s%d=%s", *lines ? "\n" : "", id, text);
}

/* Puts the TEXT of @line into @texts, at each of its IDs. Returns NULL, or an allocated message. */
static char *take_line(const char *line, const struct set_ids *chain, const char **texts)
{
	const char *equals = strchr(line, '=');
	char *list __autofree = xasprintf("%.*s", (int)strcspn(line, "="), line);
	struct set_ids ids;

	if (!equals || !equals[1] || !set_ids_parse(&ids, list))
		return xasprintf("set-label is '%.40s', but must be ID=TEXT, as in 2=door or 1-3=menu",
				 line);
	if (strlen(equals + 1) > LCDBOARD_LABEL_MAX)
		return xasprintf("a label has at most %d bytes", LCDBOARD_LABEL_MAX);

	for (int id = 0; id <= MAX_SET_ID; id++) {
		if (!ids.has[id])
			continue;
		if (!chain->has[id])
			return xasprintf("set-label names the display %d, which set-ids does not list", id);
		if (texts[id] && !streq(texts[id], equals + 1))
			return xasprintf("set-label gives the display %d two labels", id);
		texts[id] = equals + 1;
	}
	return NULL;
}

char *labels_check(struct attachment *attachment, const struct lcdboard_model *model)
{
	struct names list __autofree_names = labels_list(attachment);
	const char *texts[MAX_SET_ID + 1] = {};
	char *lines __autofree = NULL;
	struct set_ids chain = {};

	if (!list.count)
		return NULL;
	if (!model_has_set_ids(model))
		return xasprintf("the %s has no set IDs; give it a label with --label", model->name);
	if (attachment->value[OPT_SET_IDS])
		set_ids_parse(&chain, attachment->value[OPT_SET_IDS]);
	else if (model_takes_set_id(model, model->default_set_id))
		chain.has[model->default_set_id] = true;

	for (size_t i = 0; i < list.count; i++) {
		char *problem = take_line(list.name[i], &chain, texts);

		if (problem)
			return problem;
	}
	for (int id = 0; id <= MAX_SET_ID; id++)
		if (texts[id])
			add_line(&lines, id, texts[id]);
	attachment_set(attachment, OPT_SET_LABEL, lines);
	return NULL;
}

bool labels_have(const struct attachment *attachment, const char *word)
{
	struct names list __autofree_names = labels_list(attachment);
	const char *label = attachment->value[OPT_LABEL];

	for (size_t i = 0; i < list.count; i++) {
		const char *equals = strchr(list.name[i], '=');

		if (equals && !strcasecmp(word, equals + 1))
			return true;
	}
	return label && !strcasecmp(word, label);
}

void labels_describe(struct attachment *attachment, const struct board *boards, size_t count)
{
	char *lines __autofree = NULL;
	bool is_shared = true;

	for (size_t i = 0; i < count; i++) {
		is_shared &= streq(boards[i].label, boards[0].label);
		if (boards[i].label[0])
			add_line(&lines, boards[i].set_id, boards[i].label);
	}
	if (!lines)
		return;
	attachment_set(attachment, OPT_LABEL, is_shared ? boards[0].label : NULL);
	attachment_set(attachment, OPT_SET_LABEL, is_shared ? NULL : lines);
}

bool labels_agree(const struct attachment *attachment, const struct board *boards, size_t count)
{
	struct names list __autofree_names = labels_list(attachment);

	for (const struct board *board = boards; board < boards + count; board++) {
		const char *label = attachment->value[OPT_LABEL];

		for (size_t i = 0; i < list.count; i++)
			if (atoi(list.name[i]) == board->set_id)
				label = strchr(list.name[i], '=') + 1;
		if (label && strcasecmp(label, board->label))
			return false;
	}
	return true;
}
