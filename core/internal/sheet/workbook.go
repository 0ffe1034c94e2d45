package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io/fs"
	"path"
	"strconv"
	"strings"

	"github.com/thedatashed/xlsxreader"
)

func readWorkbook(archive *zip.Reader) (tables []Table, err error) {
	workbook, err := xlsxreader.NewReaderZip(archive)
	if err != nil {
		return nil, damaged(err)
	}
	addresses, err := hyperlinks(archive)
	if err != nil {
		return nil, damaged(err)
	}
	for _, name := range workbook.Sheets {
		var b builder
		lastRow := 0
		// The rows are read to their end even after an error, since the reader would wait for ever otherwise.
		for row := range workbook.ReadRows(name) {
			if err == nil {
				b.isAfterGap, lastRow = b.isAfterGap || row.Index > lastRow+1, row.Index
				err = b.addFromWorkbook(row, addresses[name])
			}
		}
		tables = append(tables, Table{Name: name, Rows: b.rows, Format: ForExcel})
	}
	return tables, err
}

// addFromWorkbook puts the address that a cell links to after its words, unless they show it.
func (b *builder) addFromWorkbook(row xlsxreader.Row, addresses map[string]string) error {
	const mostColumns = 1 << 14 // as in Excel
	if row.Error != nil {
		return damaged(row.Error)
	}
	var cells []string
	for _, cell := range row.Cells {
		column := cell.ColumnIndex()
		if column >= mostColumns {
			return errTooWide
		}
		text := strings.ReplaceAll(cell.Value, "_x000D_", "\r")
		address := addresses[cell.Column+strconv.Itoa(row.Index)]
		if !strings.Contains(text, address) && !strings.HasPrefix(address, "mailto:") {
			text += " " + address
		}
		// A cell need not name its column, and is then the next.
		cells = append(cells, make([]string, max(column-len(cells), 0))...)
		cells = append(cells, text)
	}
	return b.add(cells)
}

// A part is what the workbook's own XML file, or a worksheet's, says about hyperlinks.
type part struct {
	Sheets []struct {
		Name     string `xml:"name,attr"`
		Relation string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Cells []struct {
		Place   string `xml:"r,attr"`
		Formula string `xml:"f"`
	} `xml:"sheetData>row>c"`
	Links []struct {
		Place    string `xml:"ref,attr"`
		Relation string `xml:"id,attr"`
		Fragment string `xml:"location,attr"`
	} `xml:"hyperlinks>hyperlink"`
	// targets are the files and addresses that the relations stand for.
	targets map[string]string
}

func readPart(archive fs.FS, name string) (part, error) {
	var relations struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	read := func(name string, into any) error {
		content, err := fs.ReadFile(archive, name)
		if err != nil {
			return nil //nolint:nilerr // A part may have no relations, and the reader of cells reports a missing sheet.
		}
		return xml.Unmarshal(content, into)
	}
	p := part{targets: map[string]string{}}
	err := errors.Join(read(name, &p), read(path.Join(path.Dir(name), "_rels", path.Base(name)+".rels"), &relations))
	for _, relation := range relations.All {
		p.targets[relation.ID] = relation.Target
	}
	return p, err
}

// hyperlinks returns the address that a cell links to, by worksheet and by a place such as B2.
// The reader of cells gives only a link's label, which may hide a student's answer.
func hyperlinks(archive fs.FS) (map[string]map[string]string, error) {
	workbook, err := readPart(archive, "xl/workbook.xml")
	if err != nil {
		return nil, err
	}
	all := map[string]map[string]string{}
	for _, sheet := range workbook.Sheets {
		name := path.Join("xl", strings.TrimPrefix(workbook.targets[sheet.Relation], "/xl/"))
		worksheet, err := readPart(archive, name)
		if err != nil {
			return nil, err
		}
		addresses := map[string]string{}
		for _, cell := range worksheet.Cells {
			if arguments, isLink := strings.CutPrefix(cell.Formula, `HYPERLINK("`); isLink {
				addresses[cell.Place], _, _ = strings.Cut(arguments, `"`)
			}
		}
		for _, link := range worksheet.Links {
			addresses[link.Place] = strings.TrimSuffix(worksheet.targets[link.Relation]+"#"+link.Fragment, "#")
		}
		all[sheet.Name] = addresses
	}
	return all, nil
}
