using System.Buffers;
using System.Text;
using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Tlc;

/// <summary>Reads the state graphs that TLC's <c>-dump dot</c> has written since 2016.</summary>
internal sealed class TlcReader(LineReader lines, Budget budget)
{
    private readonly DotScanner _scanner = new(lines);
    private readonly DeclaredStates _states = new(lines);
    private readonly ArrayBufferWriter<byte> _name = new();
    private readonly ArrayBufferWriter<byte> _label = new();
    private readonly ArrayBufferWriter<byte> _tooltip = new();

    // An edge waits here until the next statement, which may show that TLC excluded it.
    private Edge? _edge;

    private readonly ActionNames _actions = new();

    public ListedModel Read()
    {
        ReadOpening();
        var dialect = new TlaDialect();
        var labels = new TlcLabels(_states.Labelling, dialect);
        for (int depth = 1; depth > 0;)
        {
            if (_scanner.Take('{'))
                depth++;
            else if (_scanner.Take('}'))
                depth--;
            else if (_scanner.Is("subgraph"u8))
                ReadSubgraphName();
            else if (!_scanner.Take(';'))
                ReadStatement(labels);
        }

        AddEdge();
        if (_scanner.Token != DotToken.End)
            throw _scanner.Unexpected("the end of the file after the graph");
        if (_states.FirstUndeclared() is { } id)
        {
            throw _states.Error(
                _states.PlaceOf(id),
                $"state {_states.NameOf(id)} has no node with a label: the dump is incomplete"
            );
        }

        if (!_states.HasInitial)
            throw _scanner.Error("the graph has no initial state (a node with style = filled)");
        Warning[] warnings = labels.IsAliased
            ?
            [
                new(
                    WarningCodes.AliasView,
                    "the graph was dumped with an ALIAS; formulas see the aliased values of its labels, not the variables in its tooltips"
                ),
            ]
            : [];
        return _states.Build(
            new ModelSource(lines.File, ModelFormat.Tlc) { Dialect = dialect, Warnings = warnings },
            budget,
            _actions
        );
    }

    private void ReadOpening()
    {
        _scanner.Advance();
        if (_scanner.Token == DotToken.End)
            throw _scanner.Error("the file is empty; expected a TLC state graph");
        if (_scanner.Is("strict"u8))
            _scanner.Advance();
        bool isDigraph = _scanner.Is("digraph"u8);
        if (isDigraph)
            _scanner.Advance();
        if (!isDigraph || !_scanner.Text.SequenceEqual("DiskGraph"u8))
        {
            throw _scanner.Error(
                "this is not a TLC state graph, which starts with 'digraph DiskGraph'; other DOT files are not supported"
            );
        }

        _scanner.Advance();
        if (!_scanner.Take('{'))
            throw _scanner.Unexpected("'{'");
    }

    private void ReadSubgraphName()
    {
        _scanner.Advance();
        bool isLegend = _scanner.Is("cluster_legend"u8);
        if (!_scanner.Is('{'))
            _scanner.Advance();

        // The legend's nodes are action names.
        while (isLegend && !_scanner.Take('}'))
        {
            if (_scanner.Token == DotToken.End)
                throw _scanner.Unexpected("'}'");
            _scanner.Advance();
        }
    }

    private void ReadStatement(TlcLabels labels)
    {
        if (_scanner.Token is not (DotToken.Word or DotToken.Quoted))
            throw _scanner.Unexpected("a state, a transition or '}'");
        Place place = _scanner.Place;
        bool setsDefaults = _scanner.Is("node"u8) || _scanner.Is("edge"u8) || _scanner.Is("graph"u8);
        _name.ResetWrittenCount();
        _name.Write(_scanner.Text);
        _scanner.Advance();
        if (setsDefaults)
        {
            ReadAttributes();
        }
        else if (_scanner.Take('='))
        {
            _scanner.Advance();
        }
        else if (_scanner.Token == DotToken.Arrow)
        {
            ReadEdge(place);
        }
        else
        {
            ReadNode(place, labels);
        }
    }

    private void ReadEdge(Place place)
    {
        AddEdge();
        RequireFingerprint(_name.WrittenSpan, place);
        _scanner.Advance();
        RequireFingerprint(_scanner.Text, _scanner.Place);
        var edge = new Edge(_states.Mention(_name.WrittenSpan, place), _scanner.Text.ToArray(), _scanner.Place);
        _scanner.Advance();

        // A dashed loop is stuttering that TLC adds to check liveness. An excluded step has its guard's place as a last line.
        bool isStuttering = ReadAttributes().IsDashed && _name.WrittenSpan.SequenceEqual(edge.Target);
        bool isExcluded = _label.WrittenSpan.IndexOf("\nline "u8) >= 0 && _label.WrittenSpan.IndexOf(" of module "u8) >= 0;
        _edge = isStuttering || isExcluded ? null : edge with { Action = _actions.Intern(_label.WrittenSpan) };
    }

    private void AddEdge()
    {
        if (_edge is { } edge)
        {
            int target = _states.Mention(edge.Target, edge.Place);
            _states.Transitions.Add(edge.Source, target);
            _actions.Add(edge.Source, target, edge.Action);
        }

        _edge = null;
    }

    private void ReadNode(Place place, TlcLabels labels)
    {
        RequireFingerprint(_name.WrittenSpan, place);
        Attributes attributes = ReadAttributes();
        Edge? arrival = _edge is { } edge && _name.WrittenSpan.SequenceEqual(edge.Target) ? edge : null;

        // A coloured node is the target of an excluded step. If it is a state at all, another node declares it.
        if (attributes is { IsFilled: true, HasFillColour: true })
        {
            _edge = arrival is null ? _edge : null;
            return;
        }

        AddEdge();
        int id = _states.Mention(_name.WrittenSpan, place);
        if (attributes.IsFilled)
            _states.MakeInitial(id);

        // Old versions write a node again for each transition into it.
        if (!attributes.HasText || _states.IsDeclared(id))
            return;
        try
        {
            int? previous = arrival is { Source: var source } && _states.IsDeclared(source) ? _states.LabelOf(source) : null;
            ReadOnlySpan<byte> label = attributes.HasLabel ? _label.WrittenSpan : _tooltip.WrittenSpan;
            _states.Declare(id, labels.Read(label, _tooltip.WrittenSpan, previous), place);
        }
        catch (FormatException fault)
        {
            throw _states.Error(place, fault.Message);
        }
    }

    private void RequireFingerprint(ReadOnlySpan<byte> name, Place place)
    {
        ReadOnlySpan<byte> digits = name.StartsWith((byte)'-') ? name[1..] : name;
        if (_scanner.Token == DotToken.End)
            throw _scanner.Unexpected("more of the graph");
        if (!digits.IsEmpty && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return;
        throw _states.Error(
            place,
            digits.Contains((byte)'.')
                ? "this is TLC's liveness graph (a product with a tableau), not its state graph; use the dump without _liveness in its name"
                : $"expected a state's fingerprint, but found {Names.Cite(Encoding.UTF8.GetString(name))}"
        );
    }

    /// <summary>Reads any number of attribute lists.</summary>
    private Attributes ReadAttributes()
    {
        _label.ResetWrittenCount();
        _tooltip.ResetWrittenCount();
        bool isDashed = false,
            isFilled = false,
            hasFillColour = false,
            hasLabel = false,
            hasTooltip = false;
        while (_scanner.Take('['))
        {
            while (!_scanner.Take(']'))
            {
                if (_scanner.Token != DotToken.Word)
                    throw _scanner.Unexpected("an attribute or ']'");
                bool isStyle = _scanner.Is("style"u8),
                    isLabel = _scanner.Is("label"u8),
                    isTooltip = _scanner.Is("tooltip"u8);
                hasFillColour |= _scanner.Is("fillcolor"u8);
                _scanner.Advance();
                if (!_scanner.Take('=') || _scanner.Token is not (DotToken.Word or DotToken.Quoted))
                {
                    throw _scanner.Is('<')
                        ? _scanner.Error("HTML labels are not supported; dump with a newer TLC")
                        : _scanner.Unexpected("a value");
                }

                isDashed |= isStyle && _scanner.Text.IndexOf("dashed"u8) >= 0;
                isFilled |= isStyle && _scanner.Text.IndexOf("filled"u8) >= 0;
                if (isTooltip || isLabel)
                {
                    ArrayBufferWriter<byte> text = isLabel ? _label : _tooltip;
                    text.ResetWrittenCount();
                    text.Write(_scanner.Text);
                }

                (hasLabel, hasTooltip) = (hasLabel || isLabel, hasTooltip || isTooltip);
                _scanner.Advance();
                _ = _scanner.Take(',') || _scanner.Take(';');
            }
        }

        return new Attributes(isDashed, isFilled, hasFillColour, hasLabel, hasLabel || hasTooltip);
    }

    private readonly record struct Attributes(bool IsDashed, bool IsFilled, bool HasFillColour, bool HasLabel, bool HasText);

    private readonly record struct Edge(int Source, byte[] Target, Place Place, int Action = ActionNames.None);
}
