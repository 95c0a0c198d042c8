using System.Xml;
using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>
/// JUnit XML: a suite for each spec file. An undecided check is an error, so that no CI page shows it as green.
/// </summary>
internal static class JunitReport
{
    public static void Write(CheckReport report, StreamWriter writer)
    {
        using (var xml = XmlWriter.Create(writer, new XmlWriterSettings { Indent = true, NewLineChars = "\n" }))
        {
            StartSuite(xml, "testsuites", "hscheck", report.Outcomes);
            foreach (IGrouping<string, CheckOutcome> group in report.Groups)
            {
                StartSuite(xml, "testsuite", group.Key, group);
                foreach ((CheckOutcome outcome, string name) in UniquelyNamed(group))
                    WriteCase(xml, report, outcome, name);
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
        }

        writer.WriteLine();
    }

    /// <summary>CI pages merge the tests of one name, so a repeated name gets a number.</summary>
    private static IEnumerable<(CheckOutcome CheckOutcome, string Name)> UniquelyNamed(IEnumerable<CheckOutcome> outcomes)
    {
        HashSet<string> taken = [.. outcomes.Select(outcome => Names.Visible(outcome.Check.Title))];
        var uses = new Dictionary<string, int>();
        foreach (CheckOutcome outcome in outcomes)
        {
            string own = Names.Visible(outcome.Check.Title),
                name = own;
            if (!uses.TryAdd(own, 1))
            {
                do
                {
                    name = $"{own} ({++uses[own]})";
                } while (!taken.Add(name));
            }

            yield return (outcome, name);
        }
    }

    private static void StartSuite(XmlWriter xml, string element, string name, IEnumerable<CheckOutcome> outcomes)
    {
        Totals totals = Totals.Of(outcomes);
        Start(
            xml,
            element,
            ("name", name),
            ("tests", $"{totals.Checks}"),
            ("failures", $"{totals.Failed}"),
            ("errors", $"{totals.Errors + totals.Unknown}"),
            ("time", $"{outcomes.Sum(outcome => outcome.Seconds):0.000}")
        );
    }

    private static void WriteCase(XmlWriter xml, CheckReport report, CheckOutcome outcome, string name)
    {
        Start(
            xml,
            "testcase",
            ("name", name),
            ("classname", CheckReport.GroupOf(outcome)),
            ("file", outcome.Check.Location?.File ?? outcome.Check.SpecFile),
            ("line", outcome.Check.Location is { } location ? $"{location.Line}" : null),
            ("time", $"{outcome.Seconds:0.000}")
        );
        if (outcome.Status != Status.Passed)
        {
            Start(
                xml,
                outcome.Status == Status.Failed ? "failure" : "error",
                ("type", outcome.VerdictName),
                ("message", outcome.Message ?? report.Headline(outcome))
            );
            xml.WriteString(TextReport.Details(report, outcome));
            xml.WriteEndElement();
        }

        if (outcome.Warnings.Count > 0)
        {
            xml.WriteElementString(
                "system-err",
                string.Concat(outcome.Warnings.Select(warning => $"warning: {Names.Visible(warning.Message)} [{warning.Code}]\n"))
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
