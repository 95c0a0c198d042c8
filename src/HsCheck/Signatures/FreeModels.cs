using System.Text;
using HsCheck.Collections;
using HsCheck.Formats;
using HsCheck.Formats.Recorded;
using HsCheck.Formats.Smv;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Signatures;

/// <summary>
/// The model in which anything can happen. Under the paper's homogeneity assumption, a formula is satisfiable just if its negation
/// fails there, so questions without a model are ordinary checks.
/// </summary>
internal static class FreeModels
{
    /// <summary>On gates, or as a list if that is short.</summary>
    public static Model Of(FreeName[] names, Budget budget)
    {
        List<Fact[]> rows =
        [
            [],
        ];
        foreach (FreeName name in names)
        {
            if (
                name.Codes(budget.Tuning.ListedFreeStates / rows.Count) is not { } codes
                || rows.Count * codes.Length > budget.Tuning.ListedFreeStates
            )
            {
                return OnGates(names, budget);
            }

            rows = [.. rows.SelectMany(row => codes.Select(code => (Fact[])[.. row, new Fact(name.Name, code)]))];
        }

        return Listed(rows, BitSet.Full(rows.Count), _ => Enumerable.Range(0, rows.Count), budget);
    }

    /// <exception cref="InputException">The names do not go together.</exception>
    public static SmvModel OnGates(FreeName[] names, Budget budget)
    {
        IEnumerable<string> lines = names.Select(each =>
            $"VAR {Declaration.Quoted(each.Name, each.Declaration.Origin)} : {each.Declaration.QuotedType};\n"
        );
        var text = new SourceText("", $"MODULE main\n{string.Concat(lines)}");
        try
        {
            return SmvReader.Read(text, "", budget);
        }
        catch (InputException fault) when (fault.Location is { Line: > 1 and var line })
        {
            throw names[line - 2].Declaration.Origin.Error(fault.Cause);
        }
    }

    /// <summary>The model whose only run is a lasso.</summary>
    public static ListedModel OfRun(IReadOnlyList<Fact[]> rows, int loop, Budget budget) =>
        Listed(rows, BitSet.Of(rows.Count, 0), row => [row + 1 < rows.Count ? row + 1 : loop], budget);

    /// <summary>Some states as a table, read as any other is.</summary>
    public static Subject OfRows(IReadOnlyList<Fact[]> rows)
    {
        IEnumerable<string> lines = rows.Select(row =>
            string.Concat(
                row.Select(fact =>
                    $",{(fact.Number is null && fact.Value!.Value.Text is not ("TRUE" or "FALSE") ? Quoted(fact.Value.Value.Text!) : fact.Shown)}"
                )
            )
        );
        string text =
            $"{TimeColumns.Untimed}{string.Concat(rows[0].Select(fact => $",{Quoted(fact.Name)}"))}\n{string.Concat(lines.Select((line, row) => $"{row + 1}{line}\n"))}";
        return ModelLoader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "run.csv", new Budget());

        static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>A Boolean that is true is a letter too.</summary>
    public static IEnumerable<Fact> WithLetters(Fact[] row) =>
        [.. row, .. from fact in row where fact.Value?.Text == "TRUE" select new Fact(fact.Name)];

    private static ListedModel Listed(
        IReadOnlyList<Fact[]> rows,
        BitSet initial,
        Func<int, IEnumerable<int>> successors,
        Budget budget
    )
    {
        (var steps, var labelling, int[] labels) = (new TransitionList(""), new Labelling(), new int[rows.Count]);
        foreach ((int index, Fact[] row) in rows.Index())
        {
            budget.Spend(16 * row.Length);
            labels[index] = labelling.Intern([.. WithLetters(row).Select(labelling.Intern)]);
            foreach (int next in successors(index))
                steps.Add(index, next);
        }

        foreach (Fact fact in rows[0].Where(fact => fact.Value?.Text == "FALSE"))
            labelling.Intern(new Fact(fact.Name));
        return new ListedModel(
            new ModelSource("", ModelFormat.Objects),
            steps.ToGraph(rows.Count, null, budget),
            initial,
            new NumberedStates(rows.Count, first: 1),
            labelling,
            labels
        );
    }
}
