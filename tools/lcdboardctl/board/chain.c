// SPDX-License-Identifier: GPL-2.0
#include "chain.h"
#include "models.h"

bool set_ids_parse(struct set_ids *ids, const char *text)
{
	char *copy __autofree = xstrdup(text);
	char *rest = copy;
	char *item;

	*ids = (struct set_ids){};
	while ((item = strsep(&rest, ","))) {
		char *from = trim(strsep(&item, "-"));
		int first, last;

		if (!parse_int(from, &first) || !parse_int(item ? trim(item) : from, &last) ||
		    first < 0 || last > MAX_SET_ID || first > last)
			return false;
		for (int id = first; id <= last; id++) {
			ids->count += !ids->has[id];
			ids->has[id] = true;
		}
	}
	return true;
}

u16 set_ids_from(const struct set_ids *ids, int lowest)
{
	for (int id = lowest; id <= MAX_SET_ID; id++)
		if (ids->has[id])
			return id;
	return LCDBOARD_NO_SET_ID;
}

char *set_ids_format(const struct set_ids *ids)
{
	char *text = NULL;

	for (int first = 0; first <= MAX_SET_ID; first++) {
		int last = first;

		if (!ids->has[first])
			continue;
		while (last < MAX_SET_ID && ids->has[last + 1])
			last++;
		xappend(&text, "%s%d", text ? "," : "", first);
		if (last > first + 1) {
			xappend(&text, "-%d", last);
			first = last;
		}
	}
	return text;
}

struct names labels_list(const char *lines)
{
	char *copy __autofree = lines ? xstrdup(lines) : NULL;
	struct names list = {};
	char *rest = copy;
	const char *line;

	while ((line = strsep(&rest, "\n")))
		names_add(&list, xstrdup(line));
	return list;
}

void labels_add(char **lines, int id, const char *text)
{
	xappend(lines, "%s%d=%s", *lines ? "\n" : "", id, text);
}

/* Puts the TEXT of @line into @texts, at each of its IDs. Returns NULL, or an allocated message. */
static char *take_line(const char *line, const struct set_ids *chain, const char **texts)
{
	char *list __autofree = xasprintf("%.*s", (int)strcspn(line, "="), line);
	const char *text = line + strlen(list) + !!strchr(line, '=');
	struct set_ids ids;

	/* In "1 = menu" the spaces are layout. In "1= menu" the label starts with one. */
	if (ends_with(list, " "))
		text += strspn(text, " ");
	if (!*text || !set_ids_parse(&ids, list))
		return xasprintf("set-label is '%.40s', but must be ID=TEXT, as in 2=door or 1-3=menu",
				 line);
	if (strlen(text) > LCDBOARD_LABEL_MAX)
		return xasprintf("a label has at most %d bytes", LCDBOARD_LABEL_MAX);

	for (int id = 0; id <= MAX_SET_ID; id++) {
		if (!ids.has[id])
			continue;
		if (!chain->has[id])
			return xasprintf("set-label names the display %d, which set-ids does not list", id);
		if (texts[id] && !streq(texts[id], text))
			return xasprintf("set-label gives the display %d two labels, but it has only one. Its port also picks a group, as in -d ttyS1",
					 id);
		texts[id] = text;
	}
	return NULL;
}

char *labels_check(char **lines, const char *set_ids, const struct lcdboard_model *model)
{
	struct names list __autofree_names = labels_list(*lines);
	const char *texts[MAX_SET_ID + 1] = {};
	struct set_ids chain = {};

	if (!model_has_set_ids(model))
		return xasprintf("the %s has no set IDs; give it a label with --label", model->name);
	if (set_ids)
		set_ids_parse(&chain, set_ids);
	else if (model_takes_set_id(model, model->default_set_id))
		chain.has[model->default_set_id] = true;

	for (size_t i = 0; i < list.count; i++) {
		char *problem = take_line(list.name[i], &chain, texts);

		if (problem)
			return problem;
	}

	free(*lines);
	*lines = NULL;
	for (int id = 0; id <= MAX_SET_ID; id++)
		if (texts[id])
			labels_add(lines, id, texts[id]);
	return NULL;
}
