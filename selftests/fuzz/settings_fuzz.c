// SPDX-License-Identifier: GPL-2.0
/* Settings files and stored attachments: whatever is accepted must survive being written back. */
#include <assert.h>

#include "base/value.h"
#include "board/attachment.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

static void check_value(const char *text)
{
	static const char *const ranges[] = {
		"[0 1 255]", "[-38 1 38]", "[100 20 440]", "0 1", "vga 6500 16:9", "text 34",
	};
	struct keyfile file __autofree_keyfile = {};
	char *line __autofree = NULL;
	char *problem __autofree = NULL;

	/* One more round takes the first range as a curve's. */
	for (size_t i = 0; i <= ARRAY_SIZE(ranges); i++) {
		const struct range range = range_parse(ranges[i % ARRAY_SIZE(ranges)],
						       i == ARRAY_SIZE(ranges));
		char *value __autofree = value_resolve(&range, text, "120");
		char *again __autofree = value ? value_resolve(&range, value, NULL) : NULL;

		assert(!value || (again && streq(value, again)));
	}

	keyfile_append(&line, "name", text);
	problem = keyfile_parse(&file, "again", line, strlen(line));
	assert(!problem && file.count == 1 && streq(file.entry[0].value, text));
}

/* The attachment's file as attach would write it, or NULL. */
static char *rewrite(const char *data, size_t size)
{
	struct attachment attachment __autofree_attachment = {};
	struct keyfile file __autofree_keyfile = {};
	char *problem __autofree = keyfile_parse(&file, "f", data, size) ?:
				   attachment_from_file(&attachment, &file, "f");

	for (size_t i = 0; i < file.count; i++)
		check_value(file.entry[i].value);
	return problem ? NULL : attachment_format(&attachment);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	char *first __autofree = rewrite((const char *)data, size);
	char *second __autofree = first ? rewrite(first, strlen(first)) : NULL;

	assert(!first || (second && streq(first, second)));
	return 0;
}
