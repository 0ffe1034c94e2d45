package shell

import (
	"slices"
	"strconv"
	"strings"
)

// whyPrivate says why others cannot open a page's address, or returns "" if they can.
// The address is as a browser writes it. Packages net/url and net/netip would add to the download.
func whyPrivate(page string) string {
	scheme, rest, _ := strings.Cut(page, ":")
	if scheme == "file" {
		return "Others cannot open this address: it is a file on your disk."
	}
	if scheme != "http" && scheme != "https" {
		return "Others cannot open this address: it exists only in this browser."
	}
	switch host := hostOf(rest); {
	case isThisComputer(host):
		return "Others cannot open this address: it leads to your own computer."
	case isOnLocalNetwork(host):
		return "Others cannot open this address, unless they are on your local network."
	}
	return ""
}

// hostOf takes an address without its scheme, and keeps the brackets of IPv6.
func hostOf(address string) string {
	host, _, _ := strings.Cut(strings.TrimPrefix(address, "//"), "/")
	host = host[strings.LastIndex(host, "@")+1:]
	if colon := strings.LastIndex(host, ":"); colon > strings.LastIndex(host, "]") {
		host = host[:colon]
	}
	return strings.TrimSuffix(host, ".")
}

func isThisComputer(host string) bool {
	first, _, isIPv4 := leadingOctets(host)
	if isIPv4 {
		return first == 127 || first == 0
	}
	return host == "[::1]" || host == "[::]" || strings.HasSuffix("."+host, ".localhost")
}

func isOnLocalNetwork(host string) bool {
	if first, second, isIPv4 := leadingOctets(host); isIPv4 {
		return first == 10 ||
			first == 172 && second >= 16 && second < 32 ||
			first == 192 && second == 168 ||
			first == 169 && second == 254 ||
			first == 100 && second >= 64 && second < 128
	}
	if address, isIPv6 := strings.CutPrefix(host, "["); isIPv6 {
		group, _, _ := strings.Cut(address, ":")
		return len(group) == 4 && (group[:2] == "fc" || group[:2] == "fd" || group == "fe80")
	}
	labels := strings.Split(host, ".")
	return len(labels) == 1 || slices.Contains([]string{"local", "lan", "internal", "arpa"}, labels[len(labels)-1])
}

// leadingOctets returns the first two numbers of an IPv4 address.
func leadingOctets(host string) (first, second int, isIPv4 bool) {
	var octets []int
	for _, label := range strings.Split(host, ".") {
		octet, err := strconv.Atoi(label)
		if err != nil {
			return 0, 0, false
		}
		octets = append(octets, octet)
	}
	if len(octets) != 4 {
		return 0, 0, false
	}
	return octets[0], octets[1], true
}
