// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "base/address.h"
#include "base/value.h"
#include "attachment.h"
#include "models.h"

const char *attachment_key(enum option_id id)
{
	return id == OPT_QUIRK ? "quirks" : option_name(id);
}

void attachment_set(struct attachment *attachment, enum option_id id, const char *value)
{
	char *copy = value ? xstrdup(value) : NULL;

	free(attachment->value[id]);
	attachment->value[id] = copy;
}

void attachment_fill(struct attachment *attachment, const char *const *values, u64 mask)
{
	for (enum option_id id = 0; id < NUM_OPTIONS; id++)
		if ((mask & BIT_ULL(id)) && !attachment->value[id])
			attachment_set(attachment, id, values[id]);
}

void attachment_inherit(struct attachment *attachment, const struct attachment *from,
			u64 mask)
{
	if (attachment->value[OPT_PANEL] || attachment->value[OPT_SW3])
		mask &= ~(BIT_ULL(OPT_PANEL) | BIT_ULL(OPT_SW3));
	attachment_fill(attachment, (const char *const *)from->value, mask);
}

bool is_stated(const char *value)
{
	return value && strcasecmp(value, "none");
}

static char *check_number(struct attachment *attachment, enum option_id id, int low, int high)
{
	const char *text = attachment->value[id];
	char digits[16];
	int number;

	if (!text)
		return NULL;
	if (!parse_int(text, &number) || number < low || number > high)
		return xasprintf("%s is '%.40s', but must be a number from %d to %d",
				 option_name(id), text, low, high);
	snprintf(digits, sizeof(digits), "%d", number);
	attachment_set(attachment, id, digits);
	return NULL;
}

static bool fit_model(const struct set_ids *ids, const struct lcdboard_model *model)
{
	for (int id = 0; id <= MAX_SET_ID; id++)
		if (ids->has[id] && !model_takes_set_id(model, id))
			return false;
	return true;
}

static char *check_set_ids(struct attachment *attachment, const struct lcdboard_model *model)
{
	char **text = &attachment->value[OPT_SET_IDS];
	struct set_ids ids;

	if (!*text)
		return NULL;
	if (!model_has_set_ids(model)) {
		char *names __autofree = model_names(model_has_set_ids);

		return xasprintf("only the %s has set IDs; leave set-ids out", names);
	}
	if (!set_ids_parse(&ids, *text) || !fit_model(&ids, model))
		return xasprintf("set-ids is '%.40s', but must list IDs from %d to %d, as in 1,2,5-9",
				 *text, model_lowest_set_id(model), model->max_set_id);
	if (ids.count > LCDBOARD_MAX_CHAIN)
		return xasprintf("a port takes at most %d displays", LCDBOARD_MAX_CHAIN);
	free(*text);
	*text = set_ids_format(&ids);
	return NULL;
}

/* @sink has its model. */
static char *parse_picture(const struct attachment *attachment, struct lcdboard_sink *sink)
{
	const struct lcdboard_panel_words words = {
		.panel = attachment->value[OPT_PANEL],
		.sw3 = attachment->value[OPT_SW3],
		.sw4 = attachment->value[OPT_SW4],
	};
	const char *input = attachment->value[OPT_INPUT];
	char why[LCDBOARD_REASON_SIZE];

	if (!lcdboard_panel_state(&sink->panel, sink->model, &words, why, sizeof(why)))
		return xstrdup(why);
	sink->source = LCDBOARD_SOURCE_DVI;
	return is_stated(input) ? input_check(sink, input) : NULL;
}

struct lcdboard_sink attachment_sink(const struct attachment *attachment)
{
	struct lcdboard_sink sink = { .model = lcdboard_find_model(attachment->value[OPT_MODEL]) };

	free(parse_picture(attachment, &sink));
	return sink;
}

static char *check_picture(struct attachment *attachment, const struct lcdboard_model *model)
{
	struct lcdboard_sink sink = { .model = model };
	char *problem;

	/* It has an EDID of its own, so these would have no use. */
	if (!lcdboard_has_modes(model)) {
		for_each_board_option(id, attachment)
			if (PICTURE_OPTIONS & ~BIT_ULL(OPT_CONNECTOR) & BIT_ULL(id))
				attachment_set(attachment, id, NULL);
		return NULL;
	}

	problem = parse_picture(attachment, &sink);
	if (!problem && is_stated(attachment->value[OPT_INPUT]))
		attachment_set(attachment, OPT_INPUT, lcdboard_sink_source_name(sink.source));
	return problem;
}

static char *check_quirks(struct attachment *attachment, const struct lcdboard_model *model)
{
	struct lcdboard_quirks quirks;
	char list[LCDBOARD_QUIRKS_SIZE];
	const char *given = attachment->value[OPT_QUIRK];
	char *problem = quirks_check(model, is_stated(given) ? given : "", &quirks);

	if (problem)
		return problem;
	lcdboard_quirks_format(&quirks, list, sizeof(list));
	for (char *space = list; (space = strchr(space, ' '));)
		*space = ',';
	attachment_set(attachment, OPT_QUIRK, *list ? list : NULL);
	return NULL;
}

static char *check_backlight_min(struct attachment *attachment, const struct lcdboard_model *model)
{
	const struct range levels = {
		.type = RANGE_NUMBER, .step = 1, .max = lcdboard_find_role(model, LCDBOARD_ROLE_LEVEL)->max,
	};
	const char *text = attachment->value[OPT_BACKLIGHT_MIN];
	char *level __autofree = NULL;

	if (!text)
		return NULL;
	if (!value_is_step(&levels, text))
		level = value_resolve(&levels, is_stated(text) ? text : "0", NULL);
	if (!level)
		return xasprintf("backlight-min is '%.40s', but must be a level from 0 to %d, or a part such as 10%%",
				 text, levels.max);
	attachment_set(attachment, OPT_BACKLIGHT_MIN, level);
	return NULL;
}

static char *check_labels(struct attachment *attachment, const struct lcdboard_model *model)
{
	if (!is_stated(attachment->value[OPT_SET_LABEL]))
		return NULL;
	return labels_check(&attachment->value[OPT_SET_LABEL], attachment->value[OPT_SET_IDS], model);
}

/* The command line gives the option without a value. */
static char *check_reapply(struct attachment *attachment)
{
	const char *text = attachment->value[OPT_REAPPLY];

	if (!text)
		return NULL;
	if (*text && strcasecmp(text, "yes") && strcasecmp(text, "no"))
		return xasprintf("reapply is '%.40s', but must be yes or no", text);
	attachment_set(attachment, OPT_REAPPLY, strcasecmp(text, "no") ? "yes" : NULL);
	return NULL;
}

/* The driver's line has no way to escape these. */
static bool can_be_quoted(const char *text)
{
	for (const char *c = text; *c; c++)
		if (*c == '"' || iscntrl((unsigned char)*c))
			return false;
	return is_utf8(text);
}

char *attachment_check(struct attachment *attachment)
{
	const struct lcdboard_model *model;
	char *problem;

	for_each_board_option(id, attachment) {
		struct names values __autofree_names = attachment_values(attachment, id);

		for (size_t i = 0; i < values.count; i++)
			if (!can_be_quoted(values.name[i]))
				return xasprintf("%s must be UTF-8 text without \" or control characters",
						 option_name(id));
	}

	if (strlen(attachment->value[OPT_LABEL] ?: "") > LCDBOARD_LABEL_MAX)
		return xasprintf("a label has at most %d bytes", LCDBOARD_LABEL_MAX);
	if (!attachment->value[OPT_MODEL])
		return xstrdup("the model is missing");
	problem = model_check(attachment->value[OPT_MODEL], &model);
	if (problem)
		return problem;
	attachment_set(attachment, OPT_MODEL, model->name);

	return check_number(attachment, OPT_BAUD, 300, 4000000) ?:
	       check_number(attachment, OPT_NUMBER, 0, MAX_NUMBER) ?:
	       check_set_ids(attachment, model) ?: check_picture(attachment, model) ?:
	       check_quirks(attachment, model) ?: check_backlight_min(attachment, model) ?:
	       check_labels(attachment, model) ?: check_reapply(attachment);
}

static char *take_entry(struct attachment *attachment, const struct keyfile_entry *entry)
{
	struct suggestion guess = { .word = entry->name };
	char **value = NULL;

	if (streq(entry->name, "port"))
		value = &attachment->port;
	else if (streq(entry->name, "socket"))
		value = &attachment->socket;
	suggest(&guess, "port");
	suggest(&guess, "socket");
	for (enum option_id id = 0; id < NUM_OPTIONS; id++) {
		if (!(BOARD_OPTIONS & BIT_ULL(id)))
			continue;
		if (same_letters(entry->name, attachment_key(id)) ||
		    same_letters(entry->name, option_name(id)))
			value = &attachment->value[id];
		suggest(&guess, attachment_key(id));
	}

	if (!value && guess.best)
		return xasprintf("unknown name '%.40s'; did you mean '%s'?", entry->name,
				 guess.best);
	if (!value)
		return xasprintf("unknown name '%.40s'; see lcdboardctl(1)", entry->name);
	if (*value && value == &attachment->value[OPT_QUIRK]) {
		/* The lines come last first, and of two numbers the later counts. */
		char *both __autofree = xasprintf("%s,%s", entry->value, *value);

		attachment_set(attachment, OPT_QUIRK, both);
		return NULL;
	}
	if (entry->cut_at_hash && (value == &attachment->value[OPT_LABEL] ||
				   value == &attachment->value[OPT_SET_LABEL]))
		return xstrdup("put the label in quotes, since # and ; otherwise start a comment");
	if (*value && value == &attachment->value[OPT_SET_LABEL]) {
		xappend(value, "\n%s", entry->value);
		return NULL;
	}
	if (*value && !streq(*value, entry->value))
		return xasprintf("%s is given twice; remove one of the two", entry->name);
	if (!*value && *entry->value)
		*value = xstrdup(entry->value);
	return NULL;
}

char *attachment_from_file(struct attachment *attachment, const struct keyfile *file,
			   const char *path)
{
	char *problem __autofree = NULL;
	unsigned int line = 0;

	*attachment = (struct attachment){ .path = xstrdup(path) };
	/* Reads on after a mistake, so that it is known whose mistake it is. */
	for (size_t i = file->count; i--;) {
		char *mistake = take_entry(attachment, &file->entry[i]);

		if (mistake) {
			free(problem);
			problem = mistake;
			line = file->entry[i].line;
		}
	}
	if (problem)
		return xasprintf("%s:%u: %s", path, line, problem);

	if (attachment->port && is_address(attachment->port) &&
	    !address_parse(attachment->port, &(struct address){}))
		return xasprintf("%s: the port is no address; write " ADDRESS_FORM, path);
	problem = attachment->port ? attachment_check(attachment) : xstrdup("the port is missing");
	return problem ? xasprintf("%s: %s", path, problem) : NULL;
}

bool attachment_is_default(const struct attachment *attachment, enum option_id id)
{
	if (id == OPT_BACKLIGHT_MIN)
		return streq(attachment->value[id] ?: "0", "0");
	if (id == OPT_REAPPLY)
		return !attachment_reapplies(attachment);
	return (id == OPT_SETTINGS || id == OPT_SET_LABEL) && !is_stated(attachment->value[id]);
}

bool attachment_reapplies(const struct attachment *attachment)
{
	return attachment->value[OPT_REAPPLY] && is_stated(attachment->value[OPT_SETTINGS]);
}

struct names attachment_values(const struct attachment *attachment, enum option_id id)
{
	struct names values = {};

	if (id == OPT_SET_LABEL)
		return labels_list(is_stated(attachment->value[id]) ? attachment->value[id] : NULL);
	names_add(&values, xstrdup(attachment->value[id]));
	return values;
}

char *attachment_label(const struct attachment *attachment, u16 set_id)
{
	struct names list __autofree_names = attachment_values(attachment, OPT_SET_LABEL);
	const char *label = attachment->value[OPT_LABEL];

	for (size_t i = 0; i < list.count; i++) {
		const char *equals = strchr(list.name[i], '=');

		/* Without set-ids there is one display, which has the model's default ID. */
		if (equals && (!attachment->value[OPT_SET_IDS] || atoi(list.name[i]) == set_id))
			label = equals + 1;
	}
	return label ? xstrdup(label) : NULL;
}

char *attachment_format(const struct attachment *attachment)
{
	char *text = xasprintf("# Stored by 'lcdboardctl setup' or 'attach --persist'.\nformat = %d\n",
			       KEYFILE_FORMAT);

	keyfile_append(&text, "port", attachment->port);
	if (attachment->socket)
		keyfile_append(&text, "socket", attachment->socket);
	for_each_board_option(id, attachment) {
		struct names values __autofree_names = attachment_values(attachment, id);

		if (attachment_is_default(attachment, id))
			continue;
		for (size_t i = 0; i < values.count; i++)
			keyfile_append(&text, attachment_key(id),
				       id == OPT_REAPPLY ? "yes" : values.name[i]);
	}
	return text;
}

int attachment_number(const struct attachment *attachment)
{
	const char *text = attachment->value[OPT_NUMBER];
	int number;

	return text && parse_int(text, &number) && number <= MAX_NUMBER ? number : -1;
}

int attachment_boards(const struct attachment *attachment)
{
	const char *text = attachment->value[OPT_SET_IDS];
	struct set_ids ids;

	return text && set_ids_parse(&ids, text) ? ids.count : 1;
}

void attachment_free(struct attachment *attachment)
{
	for_each_board_option(id, attachment)
		free(attachment->value[id]);
	free(attachment->port);
	free(attachment->socket);
	free(attachment->path);
	*attachment = (struct attachment){};
}
