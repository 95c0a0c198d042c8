using System.Buffers;
using System.Text;
using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats.Tlc;

/// <summary>Reads the state graphs that TLC's <c>-dump dot</c> has written since 2016.</summary>
internal sealed class TlcReader(LineReader lines, Budget budget)
{
    private readonly DotScanner _scanner = new(lines);
    private readonly DeclaredStates _states = new(lines);
    private readonly ArrayBufferWriter<byte> _name = new();
    private readonly ArrayBufferWriter<byte> _stateText = new();

    public ListedModel Read()
    {
        ReadOpening();
        var labels = new TlcLabels(_states.Labelling);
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
        return _states.Build(new ModelSource(lines.File, ModelFormat.Tlc), budget);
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
            int source = Mention(_name.WrittenSpan, place);
            _scanner.Advance();
            int target = Mention(_scanner.Text, _scanner.Place);
            _scanner.Advance();

            // A dashed loop is stuttering that TLC adds to check liveness, not a step of the spec.
            if (!ReadAttributes().IsDashed || source != target)
                _states.Transitions.Add(source, target);
        }
        else
        {
            ReadNode(Mention(_name.WrittenSpan, place), place, labels);
        }
    }

    private void ReadNode(int id, Place place, TlcLabels labels)
    {
        (_, bool isInitial, bool hasState) = ReadAttributes();
        if (isInitial)
            _states.MakeInitial(id);
        try
        {
            // Old versions write a node again for each transition into it.
            if (hasState && !_states.IsDeclared(id))
                _states.Declare(id, labels.Read(_stateText.WrittenSpan), place);
        }
        catch (FormatException fault)
        {
            throw _states.Error(place, fault.Message);
        }
    }

    private int Mention(ReadOnlySpan<byte> name, Place place)
    {
        ReadOnlySpan<byte> digits = name.StartsWith((byte)'-') ? name[1..] : name;
        if (_scanner.Token == DotToken.End)
            throw _scanner.Unexpected("more of the graph");
        if (!digits.IsEmpty && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return _states.Mention(name, place);
        throw _states.Error(
            place,
            digits.Contains((byte)'.')
                ? "this is TLC's liveness graph (a product with a tableau), not its state graph; use the dump without _liveness in its name"
                : $"expected a state's fingerprint, but found {Names.Cite(Encoding.UTF8.GetString(name))}"
        );
    }

    /// <summary>Reads any number of attribute lists. The state's text is the tooltip if there is one: a label may be partial.</summary>
    private (bool IsDashed, bool IsInitial, bool HasState) ReadAttributes()
    {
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
                if (isTooltip || (isLabel && !hasTooltip))
                {
                    _stateText.ResetWrittenCount();
                    _stateText.Write(_scanner.Text);
                }

                (hasLabel, hasTooltip) = (hasLabel || isLabel, hasTooltip || isTooltip);
                _scanner.Advance();
                _ = _scanner.Take(',') || _scanner.Take(';');
            }
        }

        // A filled node with a colour is a state that a constraint cut off.
        return (isDashed, isFilled && !hasFillColour, hasLabel || hasTooltip);
    }
}
