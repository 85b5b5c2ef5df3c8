// Answers for Go. The protocol is described in ../programs.ts.
package main

import (
	"bufio"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/hex"
	"fmt"
	"os"
	"strings"
)

func answer(task string, der []byte) string {
	var rdns pkix.RDNSequence
	if _, err := asn1.Unmarshal(der, &rdns); err != nil {
		return "-"
	}
	if strings.HasPrefix(task, "go-rdns") {
		return hex.EncodeToString([]byte(rdns.String()))
	}
	var name pkix.Name
	name.FillFromRDNSequence(&rdns)
	return hex.EncodeToString([]byte(name.String()))
}

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<24)
	var out strings.Builder
	for lines.Scan() {
		task, digits, _ := strings.Cut(lines.Text(), " ")
		der, _ := hex.DecodeString(digits)
		fmt.Fprintln(&out, answer(task, der))
	}
	fmt.Print(out.String())
}
