-- Decodes motesim's payload in IEEE 802.15.4 data packets. docs/running.md names the fields.
--   tshark -X lua_script:tools/wireshark/motesim.lua -r run.pcap

local SIGNAL = 0x80
local SIGNAL_BYTES = 5
local SYMBOL_BYTES = 13
local LABEL_BYTES = 8
local TAG_BYTES = 4

-- A packet of the link layer that sleeps starts with a dispatch byte and a counter.
local SECURED_HEAD_BYTES = 9
local CODE_BYTES = 8
local REPORT_BYTES = 39
-- In version 3 a report adds volts, a byte with the count of quantities, and a float for each.
local SENSED_BYTES = 3
local STATE_BYTES = { 22, 40, 58 }
local STATE_SCALE = 65536
local GREETING_BYTES = 18
local AVOIDED_BYTES = 2
local FLAG = { frame = 4, same_frame = 8, report = 16, labelled = 64 }

---Each protocol numbers its own kinds, and a packet does not say which protocol sent it.
---@type {name: string, kinds: table<integer, string>}[]
local PROTOCOLS = {
  {
    name = "two-phase",
    kinds = {
      [0x00] = "copy",
      [0x02] = "sum across",
      [0x03] = "sum upward",
      [0x80] = "call",
      [0x82] = "token across",
      [0x83] = "token upward",
    },
  },
  {
    name = "stream",
    kinds = { [0x00] = "up", [0x01] = "up partial", [0x02] = "down", [0x03] = "down partial" },
  },
  { name = "other", kinds = {} },
}

---Only mesh has labels.
---@type {kinds: table<integer, string>}
local MESH = {
  kinds = { [0x00] = "up", [0x02] = "down", [0x80] = "member", [0x81] = "child", [0x82] = "hello" },
}

local motesim = Proto("motesim", "motesim averaging")

local fields = {
  dispatch = ProtoField.uint8("motesim.dispatch", "Dispatch", base.HEX),
  round = ProtoField.uint16("motesim.round", "Round, modulo 65536", base.DEC),
  retries_left = ProtoField.uint8("motesim.retries_left", "Retries left", base.DEC),
  kind = ProtoField.uint8("motesim.kind", "Kind", base.HEX),
  signal = ProtoField.bool("motesim.signal", "Signal", 8, nil, SIGNAL),
  meaning = ProtoField.string("motesim.meaning", "Meaning"),
  symbol = ProtoField.double("motesim.symbol", "Symbol"),
  label = ProtoField.uint64("motesim.label", "Label", base.HEX),
  packet = ProtoField.string("motesim.packet", "Packet"),
  tag = ProtoField.uint32("motesim.tag", "Network XOR epoch", base.HEX),
  network = ProtoField.uint32("motesim.network", "Network", base.HEX),
  time = ProtoField.uint64("motesim.time", "Network time, in microseconds", base.DEC),
  epoch = ProtoField.uint32("motesim.epoch", "Epoch", base.DEC),
  motes = ProtoField.uint16("motesim.motes", "Motes", base.DEC),
  reporter = ProtoField.uint16("motesim.reporter", "Report of", base.HEX),
  estimate = ProtoField.double("motesim.estimate", "Estimate"),
  counted = ProtoField.uint16("motesim.counted", "Readings counted", base.DEC),
  counter = ProtoField.uint64("motesim.counter", "Counter", base.HEX),
  code = ProtoField.bytes("motesim.code", "Integrity code, not checked"),
  timeline = ProtoField.uint32("motesim.timeline", "Timeline", base.HEX),
  crowd = ProtoField.uint8("motesim.crowd", "Motes in range", base.DEC),
  leader = ProtoField.uint24("motesim.leader", "Leader's rank", base.HEX),
  neighbours = ProtoField.uint8("motesim.neighbours", "Neighbours", base.DEC, nil, 0x0F),
  slotframe = ProtoField.uint16("motesim.slotframe", "Slotframe", base.DEC),
  source = ProtoField.uint32("motesim.source", "Time source's rank", base.HEX, nil, 0xFFFFC000),
  cost = ProtoField.uint32("motesim.cost", "Cost of the way to it", base.DEC, nil, 0x3FFF),
  version = ProtoField.uint8("motesim.version", "Provision version", base.DEC),
  avoided = ProtoField.uint16("motesim.avoided", "Channels avoided, bit 0 for 11", base.HEX),
  history = ProtoField.uint8("motesim.history", "Sent in the last eight slotframes", base.HEX),
  age = ProtoField.uint8("motesim.age", "Age of the acknowledged packet", base.DEC),
  to = ProtoField.uint16("motesim.to", "For", base.HEX),
  acknowledges = ProtoField.uint8("motesim.acknowledges", "Acknowledges", base.DEC, nil, 3),
  uplink = ProtoField.bool("motesim.uplink", "Is the uplink", 8, nil, 32),
  ending = ProtoField.bool("motesim.ending", "The link ends", 8, nil, 128),
}
motesim.fields = fields

local choices = {}
for index, protocol in ipairs(PROTOCOLS) do
  choices[index] = { index, protocol.name, index }
end
motesim.prefs.protocol = Pref.enum("Protocol", 1, "Whose names to give the kinds", choices, false)

---Each decoder adds to the tree and returns a summary. `fits` says whether the size is possible.
---@alias Decoder {name: string, fits: (fun(payload: Tvb): boolean), decode: fun(payload: Tvb, tree: TreeItem, packet: Pinfo): string}

---@param tree TreeItem
---@param kind TvbRange
---@param symbol TvbRange? absent from a signal
---@param label TvbRange?
---@return string summary
local function add_frame(tree, kind, symbol, label)
  local meaning = (label and MESH or PROTOCOLS[motesim.prefs.protocol]).kinds[kind:uint()]
    or string.format("kind 0x%02x", kind:uint())
  local kind_tree = tree:add(fields.kind, kind)
  kind_tree:add(fields.signal, kind)
  kind_tree:add(fields.meaning, kind, meaning):set_generated()
  if symbol then
    tree:add(fields.symbol, symbol)
  end
  if label then
    tree:add(fields.label, label)
  end
  return symbol and string.format("%s %.6g", meaning, symbol:float()) or meaning
end

---@param payload Tvb
---@return integer bytes before any label or tag
local function frame_bytes(payload)
  return payload(4, 1):uint() >= SIGNAL and SIGNAL_BYTES or SYMBOL_BYTES
end

---@type Decoder
local FRAME = {
  name = "frame",
  fits = function(payload)
    local rest = payload:len() >= SIGNAL_BYTES and payload:len() - frame_bytes(payload)
    return rest == 0 or rest == LABEL_BYTES or rest == TAG_BYTES
  end,
  decode = function(payload, tree)
    local size = frame_bytes(payload)
    local rest = payload:len() - size
    tree:add(fields.round, payload(1, 2))
    tree:add(fields.retries_left, payload(3, 1))
    local symbol = size == SYMBOL_BYTES and payload(SIGNAL_BYTES, 8) or nil
    local label = rest == LABEL_BYTES and payload(size, rest) or nil
    local summary = add_frame(tree, payload(4, 1), symbol, label)
    if rest == TAG_BYTES then
      tree:add(fields.tag, payload(size, rest))
    end
    return string.format("round %d: %s", payload(1, 2):uint(), summary)
  end,
}

---@type Decoder
local ALWAYS_ON_BEACON = {
  name = "beacon",
  fits = function(payload)
    return payload:len() == 12
  end,
  decode = function(payload, tree)
    tree:add(fields.network, payload(1, 4))
    tree:add(fields.time, payload(5, 7))
    return string.format("beacon at %.6f s", payload(5, 7):uint64():tonumber() / 1e6)
  end,
}

---@type Decoder
local REPORTS = {
  name = "reports",
  fits = function(payload)
    return payload:len() > 11 and (payload:len() - 11) % 14 == 0
  end,
  decode = function(payload, tree)
    tree:add(fields.network, payload(1, 4))
    tree:add(fields.epoch, payload(5, 4))
    tree:add(fields.motes, payload(9, 2))
    for at = 11, payload:len() - 1, 14 do
      tree:add(fields.reporter, payload(at, 2)):add(fields.estimate, payload(at + 6, 8))
    end
    return string.format("reports of epoch %d", payload(5, 4):uint())
  end,
}

-- A data packet does not say its version, but the length of a beacon, call or answer does. So it
-- takes that of its sender's last such packet, or else of anybody's, or else 3.
local latest_version, version_by_sender, version_by_packet

function motesim.init()
  latest_version, version_by_sender, version_by_packet = 3, {}, {}
end

---@param name string
---@return Decoder
local function handshake(name)
  return {
    name = name,
    fits = function(payload)
      local rest = payload:len() - SECURED_HEAD_BYTES - GREETING_BYTES - CODE_BYTES
      return rest == 0 or rest == AVOIDED_BYTES
    end,
    decode = function(payload, tree, packet)
      local code_at = payload:len() - CODE_BYTES
      latest_version = code_at > SECURED_HEAD_BYTES + GREETING_BYTES and 3 or 2
      version_by_sender[tostring(packet.src)] = latest_version
      tree:add(fields.version, latest_version):set_generated()
      tree:add(fields.counter, payload(1, 8))
      tree:add(fields.timeline, payload(9, 4))
      tree:add(fields.time, payload(13, 7))
      tree:add(fields.crowd, payload(20, 1))
      tree:add(fields.motes, payload(21, 2))
      tree:add(fields.leader, payload(23, 3))
      tree:add(fields.neighbours, payload(26, 1))
      if latest_version >= 3 then
        tree:add(fields.avoided, payload(27, AVOIDED_BYTES))
      end
      tree:add(fields.code, payload(code_at, CODE_BYTES))
      return string.format("%s at %.6f s", name, payload(13, 7):uint64():tonumber() / 1e6)
    end,
  }
end

---@param payload Tvb
---@param at integer where the report starts
---@param version integer
---@return integer bytes
local function report_bytes(payload, at, version)
  local count_at = at + REPORT_BYTES + SENSED_BYTES - 1
  if version < 3 or count_at >= payload:len() then
    return REPORT_BYTES
  end
  return REPORT_BYTES + SENSED_BYTES + 4 * math.floor(payload(count_at, 1):uint() / 16)
end

---Returns whether the entries of version 3 end at the code, if mesh's frames carry so many bytes.
---@param payload Tvb
---@param at integer where the entries start
---@param state integer
---@return boolean
local function entries_fit(payload, at, state)
  local code_at = payload:len() - CODE_BYTES
  while at + 3 <= code_at do
    local flags = payload(at + 2, 1):uint()
    at = at + 3 + (flags % 4 > 0 and 1 or 0)
    if flags % 4 > 1 then
      return false
    end
    if math.floor(flags / FLAG.frame) % 2 == 1 then
      local labelled = math.floor(flags / FLAG.labelled) % 2 == 1
      local carried = payload(at, 1):uint() >= SIGNAL and 0 or labelled and state or 8
      at = at + 1 + (labelled and LABEL_BYTES or 0) + carried
    end
    if math.floor(flags / FLAG.report) % 2 == 1 then
      at = at + report_bytes(payload, at, 3)
    end
  end
  return at == code_at
end

---A packet does not say how long a state is, so this takes the first size with which it adds up:
---a built-in one, or a symbol, or that of a user's aggregate.
---@param payload Tvb
---@param at integer where the entries start
---@return integer bytes, boolean built_in
local function state_bytes(payload, at)
  for _, size in ipairs(STATE_BYTES) do
    if entries_fit(payload, at, size) then
      return size, true
    end
  end
  for size = 8, STATE_BYTES[#STATE_BYTES] do
    if entries_fit(payload, at, size) then
      return size, false
    end
  end
  return 8, false
end

---Adds a data packet's entry for one neighbour.
---@param payload Tvb
---@param at integer
---@param tree TreeItem
---@param last_frame string the summary of the frame before
---@param version integer
---@param state integer the bytes that a frame of mesh carries; 8 for a symbol
---@param built_in boolean whether they start with the first quantity's count and sum
---@return integer after, string summary, string last_frame
local function add_entry(payload, at, tree, last_frame, version, state, built_in)
  local to, flags = payload(at, 2), payload(at + 2, 1)
  ---@param name string
  ---@return boolean
  local function has(name)
    return math.floor(flags:uint() / FLAG[name]) % 2 == 1
  end
  local entry = tree:add(fields.to, to)
  entry:add(fields.acknowledges, flags)
  entry:add(fields.uplink, flags)
  entry:add(fields.ending, flags)
  local words = { string.format("0x%04x:", to:uint()) }
  at = at + 3
  if version >= 3 and flags:uint() % 4 > 0 then
    entry:add(fields.age, payload(at, 1))
    at = at + 1
  end
  if has("frame") then
    local kind = payload(at, 1)
    local label = has("labelled") and payload(at + 1, LABEL_BYTES) or nil
    at = at + 1 + (label and LABEL_BYTES or 0)
    local carried = kind:uint() >= SIGNAL and 0 or label and state or 8
    last_frame = add_frame(entry, kind, carried == 8 and payload(at, 8) or nil, label)
    if carried > 8 and built_in then
      local mean = payload(at + 2, 8):float() / payload(at, 2):uint() * STATE_SCALE
      entry:add(fields.symbol, payload(at, 10), mean):set_generated()
      last_frame = string.format("%s %.6g", last_frame, mean)
    end
    at = at + carried
  end
  words[#words + 1] = (has("frame") or has("same_frame")) and last_frame or nil
  words[#words + 1] = flags:uint() % 4 > 0 and "ack" or nil
  if has("report") then
    local report = entry:add(fields.reporter, payload(at, 2))
    report:add(fields.epoch, payload(at + 4, 4))
    report:add(fields.estimate, payload(at + 8, 8))
    report:add(fields.counted, payload(at + 16, 2))
    words[#words + 1] = "report"
    at = at + report_bytes(payload, at, version)
  end
  return at, table.concat(words, " "), last_frame
end

---@type Decoder
local DATA = {
  name = "data",
  fits = function(payload)
    return payload:len() >= SECURED_HEAD_BYTES + 7 + CODE_BYTES
  end,
  decode = function(payload, tree, packet)
    local version = version_by_packet[packet.number]
      or version_by_sender[tostring(packet.src)]
      or latest_version
    version_by_packet[packet.number] = version
    tree:add(fields.version, version):set_generated()
    tree:add(fields.counter, payload(1, 8))
    tree:add(fields.slotframe, payload(9, 2))
    tree:add(fields.source, payload(11, 4))
    tree:add(fields.cost, payload(11, 4))
    tree:add(fields.crowd, payload(15, 1))
    local parts = { string.format("slotframe %d", payload(9, 2):uint()) }
    local at, last_frame, code_at = 16, "", payload:len() - CODE_BYTES
    local state, built_in = 8, false
    if version >= 3 then
      tree:add(fields.avoided, payload(at, AVOIDED_BYTES))
      tree:add(fields.history, payload(at + AVOIDED_BYTES, 1))
      at = at + AVOIDED_BYTES + 1
      state, built_in = state_bytes(payload, at)
    end
    while at + 3 <= code_at do
      at, parts[#parts + 1], last_frame =
        add_entry(payload, at, tree, last_frame, version, state, built_in)
    end
    tree:add(fields.code, payload(code_at, CODE_BYTES))
    return table.concat(parts, "; ")
  end,
}

---By dispatch byte. The first four are of the bus and of radios that never sleep.
---@type table<integer, Decoder>
local DECODERS = {
  [0x31] = FRAME,
  [0x32] = ALWAYS_ON_BEACON,
  [0x33] = REPORTS,
  [0x34] = REPORTS,
  [0x35] = handshake("beacon"),
  [0x36] = handshake("call"),
  [0x37] = handshake("answer"),
  [0x38] = DATA,
}

---@param payload Tvb
---@param packet Pinfo
---@param root TreeItem
---@return boolean claimed
local function dissect(payload, packet, root)
  local decoder = payload:len() > 0 and DECODERS[payload(0, 1):uint()]
  if not decoder or not decoder.fits(payload) then
    return false
  end
  local tree = root:add(motesim, payload())
  tree:add(fields.dispatch, payload(0, 1)):add(fields.packet, payload(0, 1), decoder.name)
  packet.cols.protocol = "motesim"
  packet.cols.info = decoder.decode(payload, tree, packet)
  return true
end

-- By content, not by PAN, so that it also decodes what a sniffer hears of motes in the field.
motesim:register_heuristic("wpan", dissect)
