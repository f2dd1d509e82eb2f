import numpy as np
import pytest

from gearopt.gears.excitation import fourier


@pytest.mark.parametrize("size", [2, 4, 8, 16, 32])
def test_the_transform_is_numpys(size):
    cycles = np.random.default_rng(size).normal(size=(size, 3, 5))
    real, imaginary = found = fourier.harmonics(cycles)
    np.testing.assert_allclose(real + 1j * imaginary, np.fft.rfft(cycles, axis=0), atol=1e-12)
    np.testing.assert_allclose(fourier.cycles(found), cycles, atol=1e-12)


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_a_cycle_is_rounded_alike_alone_and_among_others(kind):
    cycles = np.random.default_rng(1).normal(size=(16, 3, 37)).astype(kind)
    together = fourier.harmonics(cycles)
    for place in range(37):
        alone = fourier.harmonics(cycles[..., [place]].copy())
        assert np.array_equal(alone[..., 0], together[..., place])
