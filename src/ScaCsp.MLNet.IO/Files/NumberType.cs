using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ScaCsp.MLNet.IO;

internal enum NumberKind
{
    Signed,
    Unsigned,
    Float,
}

/// <summary>How a file stores one number: an integer of 1, 2, 3, 4 or 8 bytes, or a float of 2, 4 or 8.</summary>
internal readonly record struct NumberType(NumberKind Kind, int Size, bool IsBigEndian = false)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(ReadOnlySpan<byte> bytes)
    {
        ulong bits = Size switch
        {
            1 => bytes[0],
            2 => ReadUInt16LittleEndian(bytes),
            3 => ReadUInt16LittleEndian(bytes) | (ulong)bytes[2] << 16,
            4 => ReadUInt32LittleEndian(bytes),
            _ => ReadUInt64LittleEndian(bytes),
        };
        int unused = 64 - 8 * Size;
        if (IsBigEndian)
            bits = ReverseEndianness(bits) >> unused;
        return Kind switch
        {
            NumberKind.Signed => (long)(bits << unused) >> unused,
            NumberKind.Unsigned => bits,
            _ when Size == 4 => BitConverter.UInt32BitsToSingle((uint)bits),
            _ when Size == 8 => BitConverter.UInt64BitsToDouble(bits),
            _ => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
        };
    }
}
