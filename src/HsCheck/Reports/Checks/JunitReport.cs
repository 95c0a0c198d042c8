using System.Xml;
using HsCheck.Input;

namespace HsCheck.Reports.Checks;

/// <summary>
/// JUnit XML: a suite for each spec file. An undecided check is an error, so that no CI page shows it as green.
/// </summary>
internal static class JunitReport
{
    public static void Write(IReadOnlyList<CiEntry> entries, StreamWriter writer)
    {
        using (var xml = XmlWriter.Create(writer, new XmlWriterSettings { Indent = true, NewLineChars = "\n" }))
        {
            StartSuite(xml, "testsuites", "hscheck", entries);
            foreach (IGrouping<string, CiEntry> group in entries.GroupBy(entry => entry.Group))
            {
                StartSuite(xml, "testsuite", group.Key, group);
                foreach ((CiEntry entry, string name) in UniquelyNamed(group))
                    WriteCase(xml, entry, name);
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
        }

        writer.WriteLine();
    }

    /// <summary>CI pages merge the tests of one name, so a repeated name gets a number.</summary>
    private static IEnumerable<(CiEntry Entry, string Name)> UniquelyNamed(IEnumerable<CiEntry> entries)
    {
        HashSet<string> taken = [.. entries.Select(entry => Names.Visible(entry.Title))];
        var uses = new Dictionary<string, int>();
        foreach (CiEntry entry in entries)
        {
            string own = Names.Visible(entry.Title),
                name = own;
            if (!uses.TryAdd(own, 1))
            {
                do
                {
                    name = $"{own} ({++uses[own]})";
                } while (!taken.Add(name));
            }

            yield return (entry, name);
        }
    }

    private static void StartSuite(XmlWriter xml, string element, string name, IEnumerable<CiEntry> entries)
    {
        Totals totals = Totals.Of(entries.Select(entry => entry.Status));
        Start(
            xml,
            element,
            ("name", name),
            ("tests", $"{totals.Checks}"),
            ("failures", $"{totals.Failed}"),
            ("errors", $"{totals.Errors + totals.Unknown}"),
            ("time", $"{entries.Sum(entry => entry.Seconds):0.000}")
        );
    }

    private static void WriteCase(XmlWriter xml, CiEntry entry, string name)
    {
        Start(
            xml,
            "testcase",
            ("name", name),
            ("classname", entry.Group),
            ("file", entry.Source.File),
            ("line", entry.Source.Line is { } line ? $"{line}" : null),
            ("time", $"{entry.Seconds:0.000}")
        );
        if (entry.Status != Status.Passed)
        {
            Start(
                xml,
                entry.Status == Status.Failed ? "failure" : "error",
                ("type", entry.Kind),
                ("message", entry.Message ?? entry.Headline)
            );
            xml.WriteString(entry.Details());
            xml.WriteEndElement();
        }

        if (entry.Warnings.Count > 0)
        {
            xml.WriteElementString(
                "system-err",
                string.Concat(entry.Warnings.Select(warning => $"warning: {Names.Visible(warning.Message)} [{warning.Code}]\n"))
            );
        }

        xml.WriteEndElement();
    }

    // XML 1.0 has no way to write most control characters.
    private static void Start(XmlWriter xml, string element, params (string Name, string? Value)[] attributes)
    {
        xml.WriteStartElement(element);
        foreach ((string name, string? value) in attributes.Where(attribute => attribute.Value is not null))
            xml.WriteAttributeString(name, Names.Visible(value!));
    }
}
