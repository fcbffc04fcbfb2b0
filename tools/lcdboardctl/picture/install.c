// SPDX-License-Identifier: GPL-2.0
#include "base/json.h"
#include "base/message.h"
#include "install.h"
#include "target.h"

void remark_on_preferred(const struct lcdboard_sink *sink)
{
	const struct lcdboard_sink bare = { .model = sink->model, .source = sink->source };
	struct lcdboard_timing timing;
	const char *name;

	lcdboard_preferred_mode(sink, &timing);
	name = size_name(timing.width, timing.height, timing.flags & LCDBOARD_INTERLACED);

	if (!sink->panel.width)
		note("no panel is stated, so the preferred mode is %s; --panel states one", name);
	else if (timing.width != sink->panel.width || timing.height != sink->panel.height)
		note("this input cannot take the panel's resolution; the preferred mode is %s", name);
	else if (lcdboard_judge(&bare, &timing, NULL, 0) == LCDBOARD_VERDICT_UNSUPPORTED)
		note("%s is not in the board's table; it is assumed to take its panel's resolution",
		     name);
}

/* Many GPUs cannot interlace. One that can shows it by a mode such as "1920x1080i". */
static bool can_drive(const struct connector *connector, const struct lcdboard_sink *sink)
{
	char *modes __autofree = file_text(connector->dir, "modes");
	struct lcdboard_timing timing;
	unsigned int cursor = 0;

	while (lcdboard_next_mode(sink, &cursor, &timing))
		if (!(timing.flags & LCDBOARD_INTERLACED))
			return true;
	return connector_is_tv(connector->name) || (modes && strchr(modes, 'i'));
}

int install_plan(struct overrides *overrides, const struct connector *connector,
		 const struct lcdboard_sink *sink, int number)
{
	struct edid *edid;

	if (!can_drive(connector, sink))
		return fail("%s can drive no mode of this EDID: the %s input takes only interlaced ones; check --input",
			    connector->name, lcdboard_sink_source_name(sink->source));

	edid = &overrides_get(overrides, connector->name)->wanted;
	edid->size = lcdboard_edid_build(sink, number, edid->data);
	return EXIT_DONE;
}

bool install_withdraw(struct overrides *overrides, int number, const char *connector)
{
	for_each_override(override, overrides) {
		if (connector && override_is_on(override, connector) &&
		    override_is_of_board(override, number)) {
			override->wanted.size = 0;
			return true;
		}
	}
	return false;
}

static bool is_restored_at_boot(void)
{
	static const char *const prefixes[] = { "/etc", "/usr/local/lib", "/usr/lib", "/lib" };
	bool has_unit = false;

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++)
		has_unit |= file_exists(prefixes[i],
					"systemd/system/sysinit.target.wants/lcdboard-edid.service");
	return has_unit && file_exists("/run/systemd", "system");
}

static void remark_on_cable(const struct connector *connector, const struct lcdboard_sink *sink)
{
	struct lcdboard_sink plain = *sink;

	if (connector_guess_input(connector->name, &plain) &&
	    lcdboard_sink_table(&plain)->kind != lcdboard_sink_table(sink)->kind)
		note("%s can feed the %s input only through a converter; if there is none, check --input",
		     connector->name, lcdboard_sink_source_name(sink->source));
}

/*
 * Only the user can tell a missing hotplug line from a wrong connector. If that were forced on, a
 * desktop would put windows on a screen that is not there.
 */
static void remark_on_hotplug(const struct connector *connector, const struct lcdboard_sink *sink)
{
	note("nothing is connected to %s; it gets the EDID when something is", connector->name);
	note("if the board is connected, it has no hotplug line. Then run 'echo on | sudo tee %s/status', and add video=%s:%c to the kernel's command line",
	     connector->dir, connector->name,
	     lcdboard_sink_table(sink)->kind == LCDBOARD_INPUT_DIGITAL ? 'D' : 'e');
}

static void remark_on_host(const struct override *override, const struct connector *connector,
			   const struct lcdboard_sink *sink, const char *preferred)
{
	char *modes __autofree = file_text(connector->dir, "modes");
	struct connector *all __autofree = NULL;
	const size_t count = connector_list(&all);

	if (file_holds(connector->dir, "status", "disconnected"))
		remark_on_hotplug(connector, sink);
	else if (!override_is_in_use(override))
		note("%s has not read the EDID yet, so its modes are not checked; after a reboot, run 'lcdboardctl drm-check'",
		     connector->name);
	else if (modes && !strstr(modes, preferred))
		note("%s cannot drive %s, so the board will scale another mode", connector->name,
		     preferred);

	for (size_t i = 0; i < count; i++)
		if (starts_with(all[i].name, connector->name) && !streq(all[i].name, connector->name))
			note("the kernel also gives this EDID to %s, unless that has an override of its own",
			     all[i].name);

	if (!file_exists("/run/udev", "control"))
		note("udev is not running, so restart a compositor to give it the new modes");
	if (!is_restored_at_boot())
		note("systemd or lcdboard-edid.service is missing, so have a boot script run 'lcdboardctl edid --saved'");
}

void install_print_removed(const struct overrides *overrides)
{
	if (json_mode)
		json_array("removed");
	for_each_override(override, overrides) {
		char *path __autofree = override_path(override);

		if (override->wanted.size || !override->installed.size)
			continue;
		if (json_mode)
			json_string(NULL, path);
		else
			printf("%s: removed %s\n", override->connector, path);
	}
	if (json_mode)
		json_end();
}

void install_print(struct overrides *overrides, const struct connector *connector,
		   const struct lcdboard_sink *sink)
{
	const struct override *override = overrides_get(overrides, connector->name);
	char *path __autofree = override_path(override);
	struct lcdboard_timing preferred;
	char size[32];

	install_print_removed(overrides);
	lcdboard_preferred_mode(sink, &preferred);
	snprintf(size, sizeof(size), "%s", size_name(preferred.width, preferred.height,
						     preferred.flags & LCDBOARD_INTERLACED));
	if (json_mode) {
		sink_to_json(sink);
		json_string("connector", connector->name);
		json_string("file", path);
		json_bool("changed", override_changes(override));
		json_bool("in_use", override_is_in_use(override));
	} else {
		printf("%s: %s the EDID of the %s input, which prefers %s, in %s\n", connector->name,
		       override_changes(override) ? "installed" : "already has",
		       lcdboard_sink_source_name(sink->source), size, path);
	}
	remark_on_preferred(sink);
	remark_on_cable(connector, sink);
	remark_on_host(override, connector, sink, size);
}
