"""The build's Node steps end, and say why when they fail."""

import pytest

from site_src.builder import npm
from site_src.builder.errors import BuildError

# The child shares Node's stderr. It stays until it is dismissed, or gives up and says so.
LEAVE_A_CHILD = """
const stay = `setInterval(() => fs.existsSync("dismissed") && process.exit(), 50);
    setTimeout(() => { fs.writeFileSync("gave-up", ""); process.exit(); }, 30000);`;
child_process.spawn(process.execPath, ["-e", stay], { stdio: ["ignore", "ignore", "inherit"] }).unref();
"""


def test_a_child_that_node_leaves_behind_does_not_hold_up_the_build(tmp_path):
    npm.run_node(["-e", LEAVE_A_CHILD], "try", tmp_path)
    (tmp_path / "dismissed").touch()
    assert not (tmp_path / "gave-up").exists()


def test_a_step_that_never_ends_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(npm, "NODE_SECONDS", 0.5)
    with pytest.raises(BuildError, match="Cannot try: Node did not finish"):
        npm.run_node(["-e", "setInterval(() => {}, 1000)"], "try", tmp_path)


def test_a_failure_quotes_node(tmp_path):
    with pytest.raises(BuildError, match="Cannot try:\nno room"):
        npm.run_node(["-e", "console.error('no room'); process.exit(1)"], "try", tmp_path)
