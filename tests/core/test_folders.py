import os

import pytest

from homebox.files import make_folder


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a folder away")
def test_under_sudo_every_new_folder_belongs_to_the_owner_above_it(tmp_path):
    os.chown(tmp_path, 1234, 5678)
    make_folder(tmp_path / "data" / "care")
    made = [path.stat() for path in tmp_path.rglob("*")]
    assert [(s.st_uid, s.st_gid, s.st_mode & 0o777) for s in made] == [(1234, 5678, 0o700)] * 2
