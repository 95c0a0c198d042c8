using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;

namespace HsCheck.Formats;

/// <summary>Writes a listed structure as <c>.kripke</c> text, or as a DOT graph to draw.</summary>
internal static class ModelWriter
{
    public static void WriteKripke(ListedStructure structure, TextWriter output)
    {
        Graph graph = structure.Space.Graph;
        WriteList(output, "init", structure.Space.Members(structure.Space.Initial).Select(structure.NameOf));
        if (structure.Letters.Any())
            WriteList(output, "props", structure.Letters);
        for (int state = 0; state < graph.StateCount; state++)
        {
            output.Write(
                $"{Names.Spell(structure.NameOf(state))} {{{string.Join(' ', structure.FactsOf(state).All.Select(Spell))}}}"
            );
            WriteList(
                output,
                graph.Successors(state).IsEmpty ? "" : " ->",
                graph.Successors(state).ToArray().Select(structure.NameOf)
            );
        }
    }

    /// <summary>Nodes go by number, so that a name is only ever the text of a label.</summary>
    public static void WriteDot(ListedStructure structure, TextWriter output)
    {
        Graph graph = structure.Space.Graph;
        output.Write("digraph kripke {\n  node [shape=box, style=rounded];\n");
        for (int state = 0; state < graph.StateCount; state++)
        {
            string label =
                $"{DotText(structure.NameOf(state))}\\n{{{DotText(string.Join(' ', structure.FactsOf(state).Own))}}}";
            output.Write($"  {state} [label=\"{label}\"{(structure.Space.Initial.Contains(state) ? ", peripheries=2" : "")}];\n");
            foreach (int next in graph.Successors(state))
                output.Write($"  {state} -> {next};\n");
        }

        output.Write("}\n");
    }

    // Quotes tell the reader that a letter named like an operator is meant.
    private static string Spell(Fact fact) =>
        fact.Value is null && Names.IsReserved(fact.Name) ? Names.Quote(fact.Name) : fact.ToString();

    private static void WriteList(TextWriter output, string start, IEnumerable<string> names)
    {
        output.Write(start);
        foreach (string name in names)
        {
            output.Write(' ');
            output.Write(Names.Spell(name));
        }

        output.Write('\n');
    }

    // Graphviz reads backslash escapes and HTML entities in a label.
    private static string DotText(string text) =>
        Names
            .Visible(text)
            .Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal)
            .Replace("&", "&amp;", StringComparison.Ordinal);
}
