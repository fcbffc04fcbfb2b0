// SPDX-License-Identifier: GPL-2.0
#include <arpa/inet.h>
#include <ctype.h>
#include <stdint.h>

#include "address.h"

#define MAX_TCP_PORT 65535

bool is_address(const char *word)
{
	return strstr(word, "://") || !strncasecmp(word, "tcp:", strlen("tcp:"));
}

/* Displays' menus pad each part with zeros, and mean decimal. The resolver would read octal. */
static char *decimal_ipv4(const char *text)
{
	char *copy __autofree = xstrdup(text);
	char *rest = copy;
	int part[4];

	for (size_t i = 0; i < ARRAY_SIZE(part); i++) {
		const char *digits = strsep(&rest, ".");

		if (!digits || !parse_int(digits, &part[i]) || part[i] > UINT8_MAX)
			return NULL;
	}
	return rest ? NULL : xasprintf("%d.%d.%d.%d", part[0], part[1], part[2], part[3]);
}

/* Returns the host as the resolver must get it, allocated; or NULL. */
static char *plain_host(const char *text)
{
	const bool only_numbers = !text[strspn(text, "0123456789.")];
	struct in6_addr ipv6;
	struct in_addr ipv4;

	if (*text == '[' && ends_with(text, "]")) {
		char *inside __autofree = xasprintf("%.*s", (int)strlen(text) - 2, text + 1);

		return inet_pton(AF_INET6, inside, &ipv6) == 1 ? xstrdup(inside) : NULL;
	}
	for (const char *c = text; *c; c++)
		if (!isalnum((unsigned char)*c) && !strchr(".-_", *c))
			return NULL;

	if (only_numbers) {
		char *decimal = decimal_ipv4(text);

		if (decimal)
			return decimal;
	}

	/* Stored files may have the resolver's other forms, such as 127.1 and 0x7f000001. */
	if (inet_aton(text, &ipv4))
		return xstrdup(inet_ntoa(ipv4));
	return only_numbers ? NULL : xstrdup(text);
}

bool address_parse(const char *word, struct address *address)
{
	char *text __autofree = xstrdup(word);
	char *host __autofree = NULL;
	char *port = strrchr(text, ':');

	for (char *c = text; *c; c++)
		*c = tolower((unsigned char)*c);
	if (!starts_with(text, ADDRESS_PREFIX) || port < text + strlen(ADDRESS_PREFIX))
		return false;
	if (ends_with(port, "/"))
		port[strlen(port) - 1] = '\0';
	*port++ = '\0';
	if (!isdigit((unsigned char)*port) || !parse_int(port, &address->port) || address->port < 1 ||
	    address->port > MAX_TCP_PORT)
		return false;

	host = plain_host(text + strlen(ADDRESS_PREFIX));
	if (!host)
		return false;
	snprintf(address->host, ADDRESS_SIZE, "%s", host);
	return snprintf(address->name, ADDRESS_SIZE,
			strchr(host, ':') ? ADDRESS_PREFIX "[%s]:%d" : ADDRESS_PREFIX "%s:%d",
			host, address->port) < ADDRESS_SIZE;
}
